import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsChargeResponse } from "../../../types/orders"
import { useMoneyAction } from "../../lib/money-action"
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
  const [charge, expected_amount] = useMoneyAction(
    order.outstanding_amount,
    ({ charge: { status, reason } }: SibsChargeResponse) => {
      const outcome = t(`saved.charge.${status}`)
      if (status === "failed") toast.error(outcome, { description: t(`reason.${reason}`) })
      else if (status === "pending") toast.info(outcome)
      else toast.success(outcome)
      onClose()
    }
  )
  const values = { amount: money(expected_amount) }

  return (
    <FormDialog
      title={t("saved.charge.title", values)}
      description={t("saved.charge.description")}
      confirm={t("saved.charge.confirm", values)}
      action={charge}
      onSubmit={() =>
        charge.mutate([`orders/${orderId}/charge`, { payment_method_id: id, expected_amount }])
      }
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
