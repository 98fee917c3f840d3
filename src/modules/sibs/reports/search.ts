import { type Matches, NO_MATCHES, readSearch } from "../../../domain/shared/search"
import { attempts, type Db, operations, requests, savedMethods } from "../db/rows"

/** Multibanco references are reused in the end, and many phones end alike. */
const MAX_MATCHES = 500

/** `matches` is what `q` has found in Medusa. */
export type Search = { q?: string; matches?: Matches }

/** Our ids of the attempts that a search stands for. */
export async function searchAttempts(db: Db, search: Search): Promise<string[]> {
  const { id, reference } = readSearch(search.q ?? "")
  const { customerIds, phoneEnd } = search.matches ?? NO_MATCHES
  const ids = (): ReturnType<typeof attempts> => attempts(db).select("id")
  const lookUps = [
    ids().where({ id }),
    ids().where({ spg_transaction_id: id }),
    ids().where({ merchant_transaction_id: id }),
    ids().whereIn("request_id", searchRequests(db, search).select("id")),
    operations(db).select("transaction_id").where({ spg_transaction_id: id }),
    operations(db).select("transaction_id").where({ merchant_transaction_id: id }),
  ]
  if (reference) lookUps.push(ids().where({ reference }).limit(MAX_MATCHES))
  if (phoneEnd) {
    // Spelt as its index spells it.
    const ending = ids().whereRaw("right(phone, 3) = ?", [phoneEnd.slice(-3)])
    lookUps.push(
      ending.whereLike("phone", `%${phoneEnd}`).orderBy("created_at", "desc").limit(MAX_MATCHES)
    )
  }
  if (customerIds.length > 0) {
    // A renewal that failed has neither order nor cart.
    const saved = savedMethods(db).select("id").whereIn("customer_id", customerIds)
    lookUps.push(ids().whereIn("payment_method_id", saved))
  }
  return db.from(db.queryBuilder().union(lookUps, true).as("found")).pluck("id")
}

/** Also finds an order that has only a link so far. */
export async function searchOrders(db: Db, search: Search): Promise<string[]> {
  const ofAttempts = attempts(db)
    .select("request_id")
    .whereIn("id", await searchAttempts(db, search))
  const found = await Promise.all([
    requests(db).whereIn("id", ofAttempts).pluck("order_id"),
    searchRequests(db, search).pluck("order_id"),
  ])
  return found.flat().filter((id) => id !== null)
}

function searchRequests(
  db: Db,
  { q = "", matches = NO_MATCHES }: Search
): ReturnType<typeof requests> {
  const { id, orderNumber } = readSearch(q)
  return requests(db).whereRaw("(order_id = any(?) or cart_id = any(?) or order_display_id = ?)", [
    [id, ...matches.orderIds],
    [id, ...matches.cartIds],
    orderNumber,
  ])
}

/** Our ids of the attempts that go by these ids, ours or SIBS'. */
export function attemptsKnownAs(db: Db, ids: string[]): Promise<string[]> {
  return attempts(db)
    .whereRaw("(id = ANY(:ids) OR spg_transaction_id = ANY(:ids))", { ids })
    .pluck("id")
}

export function attemptsOfOrders(db: Db, orderIds: string[]): Promise<string[]> {
  return attempts(db)
    .whereIn("request_id", requests(db).select("id").whereIn("order_id", orderIds))
    .pluck("id")
}
