import { toCents } from "../../domain/money"
import { elapsedMs } from "../../domain/time"
import type { ProblemKind } from "../../domain/vocabulary"
import { resolveSibs } from "../../modules/sibs"
import { announce } from "../../modules/sibs/ledger/announce"
import { appendHistory } from "../../modules/sibs/ledger/history"
import { clearProblems, raiseProblem } from "../../modules/sibs/ledger/problems"
import { requestQueue } from "../../modules/sibs/ledger/queue"
import { isOnOrder, paysOrder } from "../../modules/sibs/ledger/requests"
import { type Db, type TransactionRow, transactions } from "../../modules/sibs/ledger/rows"
import { findStanding } from "../../modules/sibs/medusa/orders"
import { applyPayment, type Books, readBooks } from "./apply-payment"
import type { Settling } from "./context"

export function awaitsPlacing(attempt: TransactionRow): boolean {
  return paysOrder(attempt) && !attempt.applied_at
}

/** Puts each sum that SIBS reports on the order, or else in the merchant's list of problems. */
export async function placeMoney(settling: Settling, tries: TransactionRow[]): Promise<void> {
  let onOrder = tries.find(isOnOrder)

  for (const attempt of tries.filter(awaitsPlacing)) {
    const books = await readBooks(settling)
    const obstacle =
      onOrder && onOrder !== attempt ? "paid_twice" : await obstacleTo(settling, attempt, books)
    if (obstacle || !books) {
      await setAside(settling, attempt, obstacle ?? "paid_without_order")
      if (onOrder === attempt) onOrder = undefined
      continue
    }

    onOrder = attempt
    if (!(await reserveForOrder(settling, attempt))) continue
    const payment = await applyPayment(settling, attempt, books)
    await recordApplied(settling, attempt, payment.id, books)
  }
}

async function obstacleTo(
  { container, order }: Settling,
  attempt: TransactionRow,
  books: Books | null
): Promise<ProblemKind | null> {
  // Once Medusa has the payment, the only way is forward.
  if (books?.session.payment) return null
  if (order.is_canceled) return "paid_after_cancel"
  if (!books?.entries.length || isOnOrder(attempt)) return null

  const standing = await findStanding(container, order.id)
  return standing && standing.outstanding_cents > 0 ? null : "paid_twice"
}

/** False if the merchant has just refunded the money, or moved it to another order. */
function reserveForOrder({ db, claim }: Settling, attempt: TransactionRow): Promise<boolean> {
  return db.transaction(async (trx) => {
    const reserved = await unplaced(trx, attempt).update({ destination: "order" })
    // Also renews the lease, or stops us if it has run out, just before we write to Medusa.
    await requestQueue.update(trx, claim)
    return reserved > 0
  })
}

async function setAside(
  { db, claim }: Settling,
  attempt: TransactionRow,
  kind: ProblemKind
): Promise<void> {
  await db.transaction(async (trx) => {
    const changed = await unplaced(trx, attempt).update({ destination: "problem" })
    await requestQueue.update(trx, claim)
    if (changed === 0) return
    if (kind !== "paid_without_order") await clearProblems(trx, attempt.id, ["paid_without_order"])
    await raiseStray(trx, attempt, kind)
  })
}

export function raiseStray(trx: Db, attempt: TransactionRow, kind: ProblemKind): Promise<void> {
  const detail = { amount_cents: attempt.amount_cents, currency: "EUR" }
  return raiseProblem(trx, { kind, detail, transaction: attempt })
}

function unplaced(trx: Db, { id, request_id }: TransactionRow): ReturnType<typeof transactions> {
  return transactions(trx)
    .where({ id, request_id })
    .whereRaw("destination is distinct from 'problem'")
}

async function recordApplied(
  { container, db, claim, request }: Settling,
  attempt: TransactionRow,
  paymentId: string,
  { session }: Books
): Promise<void> {
  const now = new Date()
  const { amount_cents } = attempt
  const expected_cents = toCents(session.payment_collection?.amount ?? session.amount)

  await db.transaction(async (trx) => {
    await transactions(trx).where({ id: attempt.id }).update({ applied_at: now })
    await requestQueue.update(trx, claim, {
      state: "settled",
      payment_id: paymentId,
      current_transaction_id: attempt.id,
      gives_up_at: null,
    })
    await appendHistory(trx, attempt.id, [{ kind: "applied" }])
    if (attempt.outcome === "taken") {
      await announce(trx, [{ name: "payment.captured", data: { id: paymentId } }])
    }
    if (!request.placed_at) await clearProblems(trx, attempt.id, ["paid_without_order"])
    if (expected_cents !== amount_cents) {
      const detail = { expected_cents, amount_cents, currency: "EUR", order_edited: true }
      await raiseProblem(trx, { kind: "amount_mismatch", detail, transaction: attempt })
    }
  })
  resolveSibs(container).signals.countSettlement(elapsedMs(attempt.moved_at ?? now, now))
}
