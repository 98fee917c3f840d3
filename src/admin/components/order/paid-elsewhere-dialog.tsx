import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import { post, useAction } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import { NoteInput } from "../common/inputs"
import type { OrderView } from "./standing"

export function PaidElsewhereDialog(props: OrderView & { onClose: () => void }): ReactElement {
  const { orderId, order, onClose } = props
  const { t, money } = useWording()
  const [note, setNote] = useState("")
  const values = { amount: money(order.outstanding_amount) }
  const record = useAction(() => post(`orders/${orderId}/paid-elsewhere`, { note }), {
    onSuccess: () => {
      toast.success(t("order.elsewhere.done"))
      onClose()
    },
  })

  return (
    <FormDialog
      title={t("order.elsewhere.title", values)}
      description={t("order.elsewhere.description")}
      confirm={t("order.elsewhere.confirm", values)}
      ready={note.trim() !== ""}
      action={record}
      onSubmit={() => record.mutate()}
      onClose={onClose}
    >
      <NoteInput value={note} onChange={setNote} hint={t("order.elsewhere.noteHint")} />
    </FormDialog>
  )
}
