import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import { useMoneyAction } from "../../lib/money-action"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import { NoteInput } from "../common/inputs"
import type { OrderView } from "./standing"

export function PaidElsewhereDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, order, onClose } = props
  const { t, money } = useWording()
  const [note, setNote] = useState("")
  const [record, expected_amount] = useMoneyAction(order.outstanding_amount, () => {
    toast.success(t("order.elsewhere.done"))
    onClose()
  })
  const values = { amount: money(expected_amount) }

  return (
    <FormDialog
      title={t("order.elsewhere.title", values)}
      description={t("order.elsewhere.description")}
      confirm={t("order.elsewhere.confirm", values)}
      ready={note.trim() !== ""}
      action={record}
      onSubmit={() =>
        record.mutate([`orders/${orderId}/paid-elsewhere`, { note, expected_amount }])
      }
      onClose={onClose}
    >
      <NoteInput value={note} onChange={setNote} hint={t("order.elsewhere.noteHint")} />
    </FormDialog>
  )
}
