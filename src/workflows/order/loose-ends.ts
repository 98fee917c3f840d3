import { sumCents } from "../../domain/money"
import { refundableParts } from "../../domain/operations"
import { raiseProblem } from "../../modules/sibs/ledger/problems"
import { isOnOrder } from "../../modules/sibs/ledger/requests"
import type { Db, RequestRow, TransactionRow } from "../../modules/sibs/ledger/rows"
import { operationsOf } from "../../modules/sibs/ledger/transactions"
import { queueCancellation } from "../../modules/sibs/operations/begin-operation"

/** Withdraws references that nobody should pay any more. `tries` are locked. */
export async function withdrawReferences(
  trx: Db,
  tries: readonly TransactionRow[],
  isPayable: boolean
): Promise<void> {
  const live = tries.filter((attempt) => attempt.state === "pending" && attempt.reference)
  // While the order is unpaid, the newest stands, also when the shopper tries another method.
  for (const attempt of isPayable ? live.slice(0, -1) : live) {
    await queueCancellation(trx, attempt, await operationsOf(trx, attempt.id))
  }
}

/**
 * Medusa cancels an order even when its refund fails, and leaves the rest of a partly captured
 * hold alone. So the hold is released here, and money that is still owed becomes a problem.
 */
export async function unwindCanceledOrder(
  trx: Db,
  request: RequestRow,
  tries: readonly TransactionRow[]
): Promise<void> {
  const attempt = tries.find(isOnOrder)
  if (!attempt || !request.payment_id) return

  const known = await operationsOf(trx, attempt.id)
  // Its end wakes the request again.
  if (known.some((operation) => !operation.finished_at)) return
  await queueCancellation(trx, attempt, known)

  const amount_cents = sumCents(refundableParts(attempt, known))
  if (amount_cents === 0) return
  const refusal = known.findLast((operation) => operation.kind === "refund")?.refusal
  const error = refusal ?? "the order was cancelled without a refund"
  const detail = { operation: "refund", amount_cents, error } as const
  await raiseProblem(trx, { kind: "refund_failed", detail, transaction: attempt })
}
