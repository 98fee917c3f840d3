import type { ReactElement } from "react"

import type { SibsTransaction } from "../../../types/transactions"
import { useSibs } from "../../lib/api"
import { OPERATION_KINDS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { Footer } from "../common/section"
import { RecordDialog } from "./record-dialog"
import { ReleaseButton } from "./release-button"

/** What can be done about the money that SIBS has taken or holds, if it has any. */
export function PaymentActions({
  transaction,
}: {
  transaction: SibsTransaction
}): ReactElement | null {
  const { t } = useWording()
  const { id, order_id, state, captured_amount, refunded_amount } = transaction
  const hasMoney = state === "authorized" || state === "paid"
  const { data } = useSibs(`orders/${order_id}`, {}, { enabled: hasMoney && order_id !== null })
  const hold = hasMoney ? data?.order?.held.find((held) => held.id === id) : undefined
  const kinds = OPERATION_KINDS.filter((kind) =>
    kind === "refund" ? captured_amount > refunded_amount : hold || state === "authorized"
  )
  if (kinds.length === 0) return null

  return (
    <Footer>
      {hold && <ReleaseButton hold={hold} />}
      <DialogButton label={t("payments.record.title")}>
        {(close) => <RecordDialog transactionId={id} kinds={kinds} onClose={close} />}
      </DialogButton>
    </Footer>
  )
}
