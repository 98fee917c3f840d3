import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { nationalNumberOf, patternOfShopper, type Traces } from "../../../domain/shopper/erasure"
import { HIDDEN, maskPhone } from "../../../domain/shopper/phone"
import { redactNotifications } from "../db/redaction"
import {
  announcements,
  attempts,
  cartCopies,
  type Db,
  emails,
  erasedOrders,
  history,
  notifications,
  operations,
  problems,
  requests,
  savedMethods,
} from "../db/rows"

/** The rows that are one shopper's, with what is to be struck from their texts. */
export type Holdings = Traces & {
  requestIds: string[]
  attemptIds: string[]
  notificationIds: string[]
  savedMethodIds: string[]
}

/** Another customer's orders are left alone, though they were paid from the same phone. */
export async function findByCustomer(
  db: Db,
  customer_id: string,
  traces: Traces
): Promise<Holdings> {
  const { orderIds, cartIds, sessionIds } = traces
  const own = await requests(db)
    .whereRaw("(order_id = any(?) or cart_id = any(?) or payment_session_id = any(?))", [
      orderIds,
      cartIds,
      sessionIds,
    ])
    .pluck("id")
  // A cart that has gone is theirs only by our own record.
  const ofCarts = await attempts(db)
    .whereIn("id", cartCopies(db).select("id"))
    .where({ buyer_id: customer_id })
    .pluck("id")
  const holdings = await gather(db, traces, own, ofCarts, [])

  // A session that Medusa replaced leaves a request that only its phone ties to anyone.
  const ownerless = await requests(db)
    .where({ order_id: null, cart_id: null })
    .whereIn("phone", holdings.phones)
    .pluck("id")
  const mandates = savedMethods(db).where({ customer_id }).select("spg_transaction_id")
  const ofMandates = await notifications(db).whereIn("spg_transaction_id", mandates).pluck("id")
  return {
    ...(await gather(db, holdings, [...own, ...ownerless], ofCarts, ofMandates)),
    savedMethodIds: await savedMethods(db).where({ customer_id }).pluck("id"),
  }
}

/** Also what only a notification ties to it, such as a payment that we did not start. */
export async function findByPhone(db: Db, phone: string, traces: Traces): Promise<Holdings> {
  const quoting = await notifications(db)
    .whereRaw("strpos(payload, ?) > 0", [nationalNumberOf(phone)])
    .select("id", "transaction_id")
  const tried = await attempts(db).where({ phone }).pluck("id")

  // A mandate that has ended has only the number's last digits left to be known by.
  const savedMethodIds = await savedMethods(db)
    .whereRaw("(phone = ? or (phone is null and masked_phone = ?))", [phone, maskPhone(phone)])
    .pluck("id")

  const holdings = await gather(
    db,
    traces,
    await requests(db).where({ phone }).pluck("id"),
    [...tried, ...quoting.flatMap(({ transaction_id }) => transaction_id ?? [])],
    quoting.map(({ id }) => id)
  )
  return { ...holdings, savedMethodIds }
}

/** A request is erased whole, with every attempt on it. */
async function gather(
  db: Db,
  traces: Traces,
  requestIds: string[],
  attemptIds: string[],
  notificationIds: string[]
): Promise<Omit<Holdings, "savedMethodIds">> {
  const ofAttempts = await attempts(db).whereIn("id", attemptIds).pluck("request_id")
  const asked = await requests(db).whereIn("id", [...requestIds, ...ofAttempts.filter(isGiven)])
  const ids = asked.map(({ id }) => id)
  const tried = await attempts(db).whereRaw("(id = any(?) or request_id = any(?))", [
    attemptIds,
    ids,
  ])

  const all = (...lists: (string | null)[][]): string[] =>
    [...new Set(lists.flat())].filter(isGiven)
  const rows = [...asked, ...tried]
  return {
    email: traces.email,
    orderIds: all(
      traces.orderIds,
      asked.map((row) => row.order_id)
    ),
    cartIds: all(
      traces.cartIds,
      asked.map((row) => row.cart_id)
    ),
    sessionIds: all(
      traces.sessionIds,
      rows.map((row) => row.payment_session_id)
    ),
    phones: all(
      traces.phones,
      rows.map((row) => row.phone)
    ),
    requestIds: ids,
    attemptIds: tried.map(({ id }) => id),
    notificationIds,
  }
}

function isGiven(value: string | null): value is string {
  return value !== null
}

/**
 * Gives the number of notifications that it changed. Each step stands alone, so no worker waits
 * for it, and the phones go last, so that a second run finds what a crash left.
 */
export async function erase(db: Db, holdings: Holdings): Promise<number> {
  const { requestIds, attemptIds, notificationIds } = holdings
  // From here on, a notification that arrives for one of them is redacted when it is matched.
  await updateEach(attempts, db, attemptIds, { erased_at: db.fn.now() })
  for (const id of [...holdings.orderIds, ...holdings.cartIds]) {
    await erasedOrders(db).insert({ id }).onConflict("id").ignore()
  }

  const spgIds = [
    ...(await attempts(db).whereIn("id", attemptIds).pluck("spg_transaction_id")),
    ...(await operations(db).whereIn("transaction_id", attemptIds).pluck("spg_transaction_id")),
  ].filter(isGiven)
  const notified = await notifications(db)
    .whereRaw("(id = any(?) or transaction_id = any(?) or spg_transaction_id = any(?))", [
      notificationIds,
      attemptIds,
      spgIds,
    ])
    .select("id", "payload")
  const redacted = await redactNotifications(db, notified)

  await strikeFromTexts(db, holdings)
  // An item's metadata or a delivery's data can be personal.
  await cartCopies(db).whereIn("id", attemptIds).delete()
  await updateEach(savedMethods, db, holdings.savedMethodIds, { masked_phone: null })
  await updateEach(attempts, db, attemptIds, { phone: null })
  await updateEach(requests, db, requestIds, { phone: null, updated_at: db.fn.now() })
  return redacted
}

/** Whether this order or cart is an erased shopper's. */
export async function isErased(db: Db, id: string): Promise<boolean> {
  return (await erasedOrders(db).where({ id }).first()) !== undefined
}

/** One row at a time, which cannot deadlock with a worker. */
async function updateEach(
  table: (db: Db) => Knex.QueryBuilder,
  db: Db,
  ids: string[],
  changes: object
): Promise<void> {
  for (const id of ids) await table(db).where({ id }).update(changes)
}

/** Errors and notes keep all their other words. */
async function strikeFromTexts(db: Db, holdings: Holdings): Promise<void> {
  const { requestIds, attemptIds, orderIds } = holdings
  // In jsonb's text, what directly follows a key is a number, such as an amount.
  const pattern = `(?<!": )(?:${patternOfShopper(holdings)})`
  const strike = async (rows: Knex.QueryBuilder, column: string, type = "text"): Promise<void> => {
    const struck = `regexp_replace(??::text, ?, ?, 'gi')::${type}`
    await rows
      .whereRaw("??::text ~* ?", [column, pattern])
      .update({ [column]: db.raw(struck, [column, pattern, HIDDEN]) })
  }
  const ofAttempts = (table: (db: Db) => Knex.QueryBuilder): Knex.QueryBuilder =>
    table(db).whereIn("transaction_id", attemptIds)
  const theirProblems = problems(db).whereRaw(
    "(transaction_id = any(?) or order_id = any(?) or subject_id = any(?))",
    [attemptIds, orderIds, requestIds]
  )

  await strike(requests(db).whereIn("id", requestIds), "last_error")
  await strike(emails(db).whereIn("request_id", requestIds), "last_error")
  await strike(attempts(db).whereIn("id", attemptIds), "last_error")
  await strike(savedMethods(db).whereIn("id", holdings.savedMethodIds), "last_error")
  await strike(ofAttempts(history), "error")
  await strike(ofAttempts(notifications), "last_error")
  for (const column of ["refusal", "note", "last_error"]) {
    await strike(ofAttempts(operations), column)
  }
  for (const column of ["detail", "log"]) await strike(theirProblems.clone(), column, "jsonb")
  await strike(
    announcements(db).whereRaw("data ->> 'order_id' = any(?)", [orderIds]),
    "data",
    "jsonb"
  )
}
