import { Hint, Input, Label, toast } from "@medusajs/ui"
import { type ReactElement, useId, useState } from "react"

import type { Method } from "../../../types/vocabulary"
import type { SibsOrderPayment } from "../../../types/orders"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import { post, useAction } from "../../lib/api"
import { useWording } from "../../lib/wording"

type Props = { orderId: string; payment: SibsOrderPayment; methods: Method[]; onClose: () => void }

export function NewTryDialog({ orderId, payment, methods, onClose }: Props): ReactElement {
  const { t, money } = useWording()
  const phoneId = useId()
  const [method, setMethod] = useState(
    methods.includes(payment.method) ? payment.method : methods[0]
  )
  const [phone, setPhone] = useState("")
  const lastPhone = payment.attempt?.masked_phone
  const typedPhone = (method === "mbway" && phone.trim()) || undefined

  const start = useAction(() => post(`orders/${orderId}/retry`, { method, phone: typedPhone }), {
    onSuccess: () => {
      toast.success(t("order.started"))
      onClose()
    },
  })

  return (
    <FormDialog
      title={t("order.newTry")}
      description={t("order.newTryHint", { amount: money(payment.amount) })}
      confirm={t(`order.start.${method}`)}
      ready={method !== "mbway" || Boolean(typedPhone ?? lastPhone)}
      action={start}
      onSubmit={() => start.mutate()}
      onClose={onClose}
    >
      <Choice
        label={t("fields.method")}
        options={methods.map((value) => ({ value, label: t(`method.${value}`) }))}
        value={method}
        onChange={setMethod}
      />
      {method === "mbway" && (
        <div className="flex flex-col gap-2">
          <Label htmlFor={phoneId} size="small" weight="plus">
            {t("fields.phone")}
          </Label>
          <Input
            id={phoneId}
            type="tel"
            autoComplete="off"
            value={phone}
            onChange={({ target }) => setPhone(target.value)}
          />
          {lastPhone && <Hint>{t("order.samePhone", { phone: lastPhone })}</Hint>}
        </div>
      )}
    </FormDialog>
  )
}
