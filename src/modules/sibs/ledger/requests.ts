import type { PaymentRequest } from "../../../domain/shared/records"
import { notFound } from "../../../domain/shared/refusals"
import { batchedRead } from "../../../utils/batched"
import { isToken, newId, newToken } from "../db/ids"
import { requestQueue } from "../db/queue"
import { attempts, type Db, existing, one, problems, requests } from "../db/rows"

type Changes = Partial<PaymentRequest>
type Draft = Pick<PaymentRequest, "payment_session_id" | "method" | "amount_cents"> & Changes

export function create(db: Db, draft: Draft): Promise<PaymentRequest> {
  const row = {
    ...draft,
    id: newId("sibsreq"),
    token: newToken(),
    // One look, in case a crash places the order and never tells the provider.
    due_at: db.raw("now() + interval '1 hour'"),
    urgent: false,
  }
  return one(requests(db).insert(row).returning("*"))
}

/** For as long as no worker has seen its order standing. From then on, the plan writes it. */
export async function reviseUnplaced(db: Db, id: string, changes: Changes): Promise<void> {
  await requests(db)
    .where({ id, placed_at: null })
    .update({ ...changes, updated_at: db.fn.now() })
}

/** Those of the cart's requests that have an attempt, where no completion has told them of it. */
export async function tieToOrder(db: Db, cartId: string, orderId: string): Promise<void> {
  await triedWithoutOrder(db, cartId).update({ order_id: orderId, updated_at: db.fn.now() })
}

function triedWithoutOrder(db: Db, cart_id: string): ReturnType<typeof requests> {
  return requests(db)
    .where({ cart_id, order_id: null })
    .whereExists(attempts(db).whereRaw("request_id = sibs_payment_request.id"))
}

/** Gives an open link its whole lifetime again. */
export async function renewLink(db: Db, id: string): Promise<void> {
  await requests(db)
    .where({ id, state: "open" })
    .whereNotNull("placed_at")
    .update({ placed_at: db.fn.now(), reminded_at: null })
}

export async function setNoNotification(
  db: Db,
  id: string,
  no_notification: boolean
): Promise<void> {
  await requests(db).where({ id, no_notification: !no_notification }).update({ no_notification })
}

/** Call it under the order's lock. With no `gives_up_at`, their end cancels nothing. */
export async function withdraw(db: Db, ids: string[]): Promise<void> {
  await db.transaction(async (trx) => {
    const open = requests(trx).whereIn("id", ids).where({ state: "open" })
    const locked = await open.orderBy("id").forUpdate().pluck("id")
    await requests(trx)
      .whereIn("id", locked)
      .update({ state: "closed", gives_up_at: null, no_notification: true })
    await wake(trx, locked)
  })
}

export async function abandon(db: Db, id: string, now: Date): Promise<void> {
  await requests(db).where({ id, state: "open", abandoned_at: null }).update({ abandoned_at: now })
  await requestQueue.wake(db, [id])
}

/** A cart's page starts afresh, unless its shopper has begun another attempt meanwhile. */
export async function restart(
  db: Db,
  { id, current_transaction_id }: PaymentRequest
): Promise<void> {
  if (!current_transaction_id) return
  // The choice of a saved method was for the first attempt, and must not come back to life.
  await requests(db)
    .where({ id, current_transaction_id, state: "draft" })
    .update({ current_transaction_id: null, payment_method_id: null, updated_at: db.fn.now() })
}

export async function setLanguage(db: Db, token: string, lang: string): Promise<void> {
  if (isToken(token)) await requests(db).where({ token }).update({ lang })
}

export async function findByToken(db: Db, token: unknown): Promise<PaymentRequest | null> {
  if (!isToken(token)) return null
  return (await requests(db).where({ token }).first()) ?? null
}

/** The same error for every token that is not ours, so that guessing teaches nothing. */
export async function byToken(db: Db, token: unknown): Promise<PaymentRequest> {
  const request = await findByToken(db, token)
  if (!request) throw notFound("Payment not found.")
  return request
}

const byId = batchedRead((db: Db, ids) => requests(db).whereIn("id", ids))

export async function get(db: Db, id: string): Promise<PaymentRequest> {
  return existing(await byId(db, id))
}

export async function findBySession(db: Db, sessionId: string): Promise<PaymentRequest | null> {
  return (await requests(db).where({ payment_session_id: sessionId }).first()) ?? null
}

export async function findByPayment(db: Db, paymentId: string): Promise<PaymentRequest | null> {
  const ofAttempt = attempts(db).select("request_id").where({ payment_id: paymentId }).limit(1)
  const found = await requests(db)
    .whereRaw("(payment_id = ? or id = ?)", [paymentId, ofAttempt])
    .first()
  return found ?? null
}

/** The newest that is open, or else the newest. */
export async function findByOrder(db: Db, orderId: string): Promise<PaymentRequest | null> {
  const all = await requests(db).where({ order_id: orderId }).orderBy("id")
  return all.findLast(({ state }) => state === "open") ?? all.at(-1) ?? null
}

/** One whose cart was being completed, and of which no worker has seen the end. */
export async function findCompleting(db: Db, collectionId: string): Promise<PaymentRequest | null> {
  const completing = {
    payment_collection_id: collectionId,
    state: "open",
    placed_at: null,
  } as const
  return (await requests(db).where(completing).first()) ?? null
}

/** One whose cart Medusa has set out to complete, and that has no order to show for it yet. */
export async function findRolledBack(db: Db, cartId: string): Promise<PaymentRequest | null> {
  const unplaced = requests(db).where({ cart_id: cartId, placed_at: null })
  return (await unplaced.whereNotNull("payment_collection_id").first()) ?? null
}

/** Newest first. */
export async function listUnpaidOrderIds(db: Db, limit: number): Promise<string[]> {
  const ids = await requests(db)
    .whereRaw("is_order_unpaid")
    .orderBy("id", "desc")
    .limit(limit)
    .pluck("order_id")
  return [...new Set(ids.filter((id) => id !== null))]
}

export function wake(db: Db, ids: readonly string[], urgent = true): Promise<void> {
  return requestQueue.wake(db, ids, { urgent, updated_at: db.fn.now() })
}

type Choice = {
  /** `drafts`: those whose order may have been a draft. `unpaid`: those of orders that we last saw unpaid. */
  only?: "drafts" | "unpaid" | "standing"
  urgent?: boolean
}

export async function wakeOrders(
  db: Db,
  orderIds: string[],
  { only, urgent = true }: Choice = {}
): Promise<void> {
  const chosen = requests(db).whereIn("order_id", orderIds)
  if (only === "drafts") chosen.whereRaw("(cart_id is null or pay_first)")
  if (only === "unpaid") chosen.whereRaw("is_order_unpaid")
  if (only === "standing") chosen.whereRaw("(state <> 'closed' or is_order_unpaid)")
  await wake(db, await chosen.pluck("id"), urgent)
}

/** Those with an attempt, of a cart that they have not seen become an order. */
export async function wakeCart(db: Db, cart_id: string): Promise<void> {
  await wake(db, await triedWithoutOrder(db, cart_id).pluck("id"))
}

/** The request whose cart's completion left this order behind. */
export async function wakeOwnerOfLeftover(db: Db, order_id: string): Promise<void> {
  const listed = problems(db).where({ order_id, kind: "leftover_order", status: "open" })
  const ids = await attempts(db).whereIn("id", listed.select("transaction_id")).pluck("request_id")
  await wake(
    db,
    ids.filter((id) => id !== null)
  )
}

/** A purchase has one capture, which we wrote ourselves, so for captures only holds are woken. */
export async function wakePayments(
  db: Db,
  paymentIds: string[],
  onlyHolds: boolean
): Promise<void> {
  const first = requests(db).select("id").whereIn("payment_id", paymentIds)
  const paid = attempts(db)
    .whereRaw("(payment_id = any(?) or request_id = any(array?))", [paymentIds, first])
    .where(onlyHolds ? { is_hold: true } : {})
  const ids = await paid.pluck("request_id")
  await wake(
    db,
    ids.filter((id) => id !== null),
    false
  )
}
