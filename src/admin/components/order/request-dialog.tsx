import { Checkbox, Label, toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsOrderPayment, SibsOrderPaymentResponse } from "../../../types/orders"
import type { Method } from "../../../types/vocabulary"
import { readAmount } from "../../lib/amounts"
import { useMoneyAction } from "../../lib/money-action"
import { MERCHANT_GIVES } from "../../lib/vocabulary"
import { inThrees, useWording, type Wording } from "../../lib/wording"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { AmountInput, PhoneInput } from "../common/inputs"
import { LinkDialog } from "./link-dialog"
import type { OrderView } from "./standing"

type Way = Method | "link"

export function RequestDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, onClose } = props
  const wording = useWording()
  const { t, money, decimal } = wording
  const [way, setWay] = useState<Way>("link")
  const [ask, { order, payment }] = useMoneyAction<SibsOrderPaymentResponse, OrderView>(
    props,
    (reply) => {
      if (way === "link") return
      tellOfAttempt(reply.payment, wording)
      onClose()
    }
  )
  const ways: Way[] = ["link", ...order.methods.filter((method) => MERCHANT_GIVES[method])]
  // Until the merchant types a sum, the field follows what is owed.
  const [typed = decimal(order.outstanding_amount), setTyped] = useState<string>()
  const [typedPhone, setPhone] = useState("")
  const [no_notification, setNoNotification] = useState(false)

  const amount = readAmount(typed)
  const method = way === "link" ? undefined : way
  const needsPhone = method && MERCHANT_GIVES[method] === "phone"
  const phone = (needsPhone && typedPhone.trim()) || undefined
  // The link that the shopper has already goes on, if it asks for this very sum.
  const isAgain = method && payment?.methods.includes(method) && amount === payment.next_amount
  const knownPhone = isAgain ? payment?.offered_phone : null

  if (!method && ask.data?.payment) {
    return <LinkDialog payment={ask.data.payment} onClose={onClose} />
  }

  const owed = money(order.outstanding_amount)
  const isAmountFine = amount !== null && amount <= order.outstanding_amount
  const isPart = !isAgain && amount !== order.outstanding_amount
  const body = { method, phone, no_notification, [isPart ? "amount" : "expected_amount"]: amount }
  return (
    <FormDialog
      title={t("order.request.title")}
      description={t("order.request.description", { owed })}
      confirm={t(`order.request.way.${way}.confirm`)}
      ready={isAmountFine && (!needsPhone || Boolean(phone ?? knownPhone))}
      action={ask}
      onSubmit={() => ask.mutate([`orders/${orderId}/${isAgain ? "retry" : "request"}`, body])}
      onClose={onClose}
    >
      <Choice
        label={t("fields.method")}
        options={ways.map((value) => ({
          value,
          label: value === "link" ? t("order.link.label") : t(`method.${value}`),
          hint: t(`order.request.way.${value}.hint`),
        }))}
        value={way}
        onChange={setWay}
      />
      {needsPhone && (
        <PhoneInput
          value={typedPhone}
          onChange={setPhone}
          hint={knownPhone ? t("order.request.samePhone", { phone: knownPhone }) : undefined}
        />
      )}
      <AmountInput value={typed} onChange={setTyped} most={order.outstanding_amount} />
      {order.can_email && (
        <Label size="small" className="flex items-center gap-2">
          <Checkbox
            checked={no_notification}
            onCheckedChange={(checked) => setNoNotification(checked === true)}
          />
          {t("order.request.noEmail")}
        </Label>
      )}
    </FormDialog>
  )
}

/** The request is answered with success also where SIBS gave no clear answer. */
function tellOfAttempt(payment: SibsOrderPayment | null, { t, money, errorText }: Wording): void {
  if (!payment?.attempt) return
  const { state, reason, reference, amount, masked_phone: phone } = payment.attempt
  const description = errorText(payment.start_error) ?? (reason && t(`reason.${reason}`))

  if (reason) toast.error(t("order.request.failed"), { description })
  else if (state !== "pending") toast.info(t(`state.${state}`))
  else if (description || !(reference ?? phone)) {
    toast.warning(t("order.request.unconfirmed"), { description })
  } else {
    const values = { amount: money(amount), reference: reference && inThrees(reference), phone }
    toast.success(t(reference ? "order.request.issued" : "order.request.sent", values))
  }
}
