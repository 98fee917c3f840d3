import type { Report } from "../../../domain/attempts/report"
import type { Attempt } from "../../../domain/shared/records"
import { newId } from "./ids"
import { attempts, type Db, one, outsideOperations } from "./rows"

/** Money on our terminal that no order asked for. It is listed once Status confirms it. */
export async function noteStrayPayment(
  trx: Db,
  credentialsId: string,
  report: Report
): Promise<Attempt> {
  const spg_transaction_id = report.transaction_id
  await attempts(trx)
    .insert({
      id: newId("sibstx"),
      account_id: credentialsId,
      spg_transaction_id,
      method: report.method ?? "card",
      amount_cents: report.amount_cents ?? 0,
      entity: report.reference?.entity ?? null,
      reference: report.reference?.reference ?? null,
      deadline: trx.fn.now(),
      due_at: trx.fn.now(),
    })
    .onConflict()
    .ignore()
  return one(attempts(trx).where({ spg_transaction_id }))
}

/** The same for a capture, refund or cancellation. */
export async function noteOutsideOperation(
  trx: Db,
  credentialsId: string,
  report: Report
): Promise<void> {
  await outsideOperations(trx)
    .insert({
      id: newId("sibsout"),
      account_id: credentialsId,
      spg_transaction_id: report.transaction_id ?? "",
      kind: report.operation,
      amount_cents: report.amount_cents ?? 0,
      original_spg_transaction_id: report.original_transaction_id,
      merchant_transaction_id: report.merchant_transaction_id,
      occurred_at: report.occurred_at ? new Date(report.occurred_at) : null,
      due_at: trx.fn.now(),
    })
    .onConflict()
    .ignore()
}
