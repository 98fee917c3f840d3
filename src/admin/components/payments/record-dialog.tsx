import { toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsRecordRequest } from "../../../types/transactions"
import type { OperationKind } from "../../../types/vocabulary"
import { readAmount } from "../../lib/amounts"
import { useMoneyAction } from "../../lib/money-action"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import { AmountInput, NoteInput } from "../common/inputs"
import { DebtChoice } from "./debt-choice"
import { OperationChoice } from "./operation-choice"

type Props = { transactionId: string; kinds: OperationKind[]; onClose: () => void }

export function RecordDialog({ transactionId, kinds, onClose }: Props): ReactElement {
  const { t, money } = useWording()
  const [kind, setKind] = useState(kinds.length === 1 ? kinds[0] : undefined)
  const [typed, setTyped] = useState("")
  const [note, setNote] = useState("")
  const [keep_debt, setKeepDebt] = useState(false)
  const amount = readAmount(typed)
  const body: SibsRecordRequest | null =
    kind && amount && note.trim() ? { kind, amount, note, keep_debt } : null

  const [record] = useMoneyAction(null, () => {
    toast.success(t("payments.record.done"))
    onClose()
  })

  return (
    <FormDialog
      title={t("payments.record.title")}
      description={t("payments.record.description")}
      confirm={t("payments.record.confirm", { amount: amount ? money(amount) : "" })}
      ready={body !== null}
      action={record}
      onSubmit={() => body && record.mutate([`transactions/${transactionId}/record`, body])}
      onClose={onClose}
    >
      <OperationChoice kinds={kinds} value={kind} onChange={setKind} />
      <AmountInput value={typed} onChange={setTyped} />
      {kind === "refund" && <DebtChoice keepsDebt={keep_debt} onChange={setKeepDebt} />}
      <NoteInput value={note} onChange={setNote} />
    </FormDialog>
  )
}
