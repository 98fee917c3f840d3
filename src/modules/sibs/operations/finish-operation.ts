import { heldCents, refundableParts, succeededCents } from "../../../domain/operations"
import { announce, paymentEvent } from "../ledger/announce"
import { clearProblems, closing, openProblems, raiseProblem } from "../ledger/problems"
import {
  type Claim,
  NO_FAILURE,
  operationQueue,
  requestQueue,
  transactionQueue,
} from "../ledger/queue"
import type { Db, OperationRow, RequestRow, TransactionRow } from "../ledger/rows"
import { lockTransaction, moveTransaction, operationsOf } from "../ledger/transactions"

export type Finish = {
  claim: Claim
  transactionId: string
  request: RequestRow | null
  payUrl: string | null
}

/** Closes an operation whose outcome Medusa agrees with, and draws the consequences. */
export async function finishOperation(db: Db, finish: Finish): Promise<void> {
  const { claim, request } = finish
  await db.transaction(async (trx) => {
    const transaction = await lockTransaction(trx, finish.transactionId)
    // A notification has just put its outcome in doubt again.
    if ((await operationQueue.update(trx, claim, { rerun: false })).state === "sent") {
      await operationQueue.release(trx, claim, { due_at: new Date() })
      return
    }
    const operation = await operationQueue.release(trx, claim, {
      finished_at: new Date(),
      due_at: null,
      ...NO_FAILURE,
    })
    if (request) await requestQueue.wake(trx, [request.id])
    await clearProblems(trx, operation.id, ["operation_unconfirmed", "apply_failed"])

    const all = await operationsOf(trx, transaction.id)
    if (operation.state === "refused") return afterRefusal(trx, transaction, operation)

    await moveByOperation(trx, transaction, all)
    await resolveProblems(trx, transaction, operation, all)
    if (operation.kind !== "refund") return
    const refund = { ...transaction, amount_cents: operation.amount_cents }
    // Stray money was never on the order, so its return is no news about the order.
    const order = transaction.destination === "order" ? request : null
    const data = paymentEvent(operation.id, refund, order, order && finish.payUrl)
    await announce(trx, [{ name: "sibs.payment.refunded", data }])
  })
}

/** Status reads the same before and after a capture or a release, so the ledger has to say. */
async function moveByOperation(
  trx: Db,
  transaction: TransactionRow,
  all: readonly OperationRow[]
): Promise<void> {
  const settled = all.filter((row) => row.state === "succeeded")
  if (transaction.outcome === "taken" || heldCents(transaction, settled) > 0) return

  const move =
    succeededCents(all, "capture") > 0
      ? ({ to: "paid" } as const)
      : ({ to: "canceled", reason: "canceled" } as const)
  await moveTransaction(trx, transaction, { ...move, cause: "operation" })
}

async function afterRefusal(
  trx: Db,
  transaction: TransactionRow,
  operation: OperationRow
): Promise<void> {
  if (operation.kind !== "cancellation" || operation.problem_id) return
  if (transaction.outcome !== "held") {
    // The reference may have been refused because it was just paid. Either way we keep watching.
    await transactionQueue.wake(trx, [transaction.id])
    return
  }
  await raiseRefusal(trx, transaction, operation)
}

export function raiseRefusal(
  trx: Db,
  transaction: TransactionRow,
  { id, kind, amount_cents, refusal }: OperationRow
): Promise<void> {
  const detail = { operation: kind, amount_cents, error: refusal ?? undefined }
  return raiseProblem(trx, { kind: "refund_failed", detail, transaction, subjectId: id })
}

async function resolveProblems(
  trx: Db,
  transaction: TransactionRow,
  operation: OperationRow,
  all: readonly OperationRow[]
): Promise<void> {
  const settled = all.filter((row) => row.state === "succeeded")
  const isEmpty =
    refundableParts(transaction, settled).length === 0 && heldCents(transaction, settled) === 0

  for (const problem of await openProblems(trx).where({ transaction_id: transaction.id })) {
    const { operation: kind, amount_cents } = problem.detail
    const isMadeGood =
      problem.kind === "refund_failed" &&
      kind === operation.kind &&
      amount_cents === operation.amount_cents
    const isAskedFor = problem.id === operation.problem_id
    if (!isMadeGood && !(isEmpty && (isAskedFor || problem.kind === "refund_failed"))) continue

    await openProblems(trx)
      .where({ id: problem.id })
      .update(isAskedFor ? closing("refunded", operation.requested_by) : closing("cleared", null))
  }
}
