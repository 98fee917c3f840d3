import { toCents } from "../../domain/money"
import type { ProblemKind } from "../../domain/vocabulary"
import { clearProblems, raiseProblem } from "../../modules/sibs/ledger/problems"
import { requestQueue } from "../../modules/sibs/ledger/queue"
import { isOnOrder, paysOrder } from "../../modules/sibs/ledger/requests"
import { type Db, type TransactionRow, transactions } from "../../modules/sibs/ledger/rows"
import { type Books, readBooks } from "../../modules/sibs/medusa/books"
import { findStanding } from "../../modules/sibs/medusa/orders"
import { applyPayment } from "./apply-payment"
import type { Settling } from "./context"

export function awaitsPlacing(attempt: TransactionRow): boolean {
  return paysOrder(attempt) && !attempt.applied_at
}

/** Money that Medusa now shows on the order, and the ledger does not yet. */
export type Applied = { attempt: TransactionRow; paymentId: string; owedCents: number }

/** Puts each sum that SIBS reports on the order, or else in the merchant's list of problems. */
export async function placeMoney(
  settling: Settling,
  tries: TransactionRow[]
): Promise<Applied | null> {
  const { container, request, order } = settling
  let onOrder = tries.find(isOnOrder)
  let applied: Applied | null = null

  for (const attempt of tries.filter(awaitsPlacing)) {
    const books = await readBooks(container, request.payment_session_id, order.id)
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
    const { amount } = books.session.payment_collection ?? books.session
    applied = { attempt, paymentId: payment.id, owedCents: toCents(amount) }
  }
  return applied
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
async function reserveForOrder({ db, claim }: Settling, attempt: TransactionRow): Promise<boolean> {
  // Renews the lease, or stops us if it has run out, just before we write to Medusa.
  await requestQueue.update(db, claim)
  return (await unplaced(db, attempt).update({ destination: "order" })) > 0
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

function unplaced(db: Db, { id, request_id }: TransactionRow): ReturnType<typeof transactions> {
  return transactions(db)
    .where({ id, request_id })
    .whereRaw("destination is distinct from 'problem'")
}
