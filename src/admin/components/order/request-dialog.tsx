import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsOrderPaymentResponse } from "../../../types/orders"
import type { Method } from "../../../types/vocabulary"
import { readAmount } from "../../lib/amounts"
import { useMoneyAction } from "../../lib/money-action"
import { MERCHANT_GIVES } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { AmountInput, PhoneInput } from "../common/inputs"
import { LinkDialog } from "./link-dialog"
import type { OrderView } from "./standing"

type Way = Method | "link"

export function RequestDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, onClose } = props
  const { t, money, decimal } = useWording()
  const [way, setWay] = useState<Way>("link")
  const [ask, { order, payment }] = useMoneyAction<SibsOrderPaymentResponse, OrderView>(
    props,
    () => {
      if (way === "link") return
      toast.success(t("order.request.started"))
      onClose()
    }
  )
  const ways: Way[] = ["link", ...order.methods.filter((method) => MERCHANT_GIVES[method])]
  const [typed, setTyped] = useState(decimal(order.outstanding_amount))
  const [typedPhone, setPhone] = useState("")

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
  return (
    <FormDialog
      title={t("order.request.title")}
      description={t("order.request.description", { owed })}
      confirm={t(`order.request.way.${way}.confirm`)}
      ready={isAmountFine && (!needsPhone || Boolean(phone ?? knownPhone))}
      action={ask}
      onSubmit={() =>
        ask.mutate(
          isAgain
            ? [`orders/${orderId}/retry`, { method, phone }]
            : [`orders/${orderId}/request`, { method, phone, amount }]
        )
      }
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
    </FormDialog>
  )
}
