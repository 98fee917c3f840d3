import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsChargeResponse } from "../../../types/orders"
import { post, useAction } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { Choice } from "../common/choice"
import { FormDialog } from "../common/form-dialog"
import type { OrderView } from "../order/standing"
import { nameOf, termsOf } from "./naming"

export function ChargeDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, order, onClose } = props
  const wording = useWording()
  const { t, money } = wording
  const [id, setId] = useState(order.payment_methods[0]?.id)
  const values = { amount: money(order.outstanding_amount) }

  const charge = useAction(
    () => post<SibsChargeResponse>(`orders/${orderId}/charge`, { payment_method_id: id }),
    {
      onSuccess: ({ charge: { status, reason } }) => {
        const outcome = t(`saved.charge.${status}`)
        if (status === "failed") toast.error(outcome, { description: t(`reason.${reason}`) })
        else if (status === "pending") toast.info(outcome)
        else toast.success(outcome)
        onClose()
      },
    }
  )

  return (
    <FormDialog
      title={t("saved.charge.title", values)}
      description={t("saved.charge.description")}
      confirm={t("saved.charge.confirm", values)}
      action={charge}
      onSubmit={() => charge.mutate()}
      onClose={onClose}
    >
      <Choice
        label={t("saved.title")}
        value={id}
        onChange={setId}
        options={order.payment_methods.map((saved) => ({
          value: saved.id,
          label: nameOf(saved, wording),
          hint: saved.card ? t("saved.unconfirmed") : termsOf(saved, wording),
        }))}
      />
    </FormDialog>
  )
}
