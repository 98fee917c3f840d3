import { cleanId } from "../../../domain/shared/text"
import { type Db, operations, requests, attempts } from "../db/rows"

/** Multibanco references are reused in the end, and an order has a bounded number of attempts. */
const MAX_MATCHES = 500

/** Nine digits at the end, grouped or not, so that "Entidade 12345 Ref. 123 456 789" works too. */
const REFERENCE = /(?:^|\D)(\d{3})[\s.-]*(\d{3})[\s.-]*(\d{3})$/
const ORDER_NUMBER = /^#?\s*(\d{1,9})$/

export type SearchTerms = { id: string; reference: string | null; orderNumber: number | null }

/** Everything that a search could mean. Each is matched whole, so each is one index look-up. */
export function readSearch(q: string): SearchTerms {
  const id = inItsOwnCase(cleanId(q).replace(/[.,;]+$/, ""))
  const orderNumber = ORDER_NUMBER.exec(id)?.[1]
  return {
    id,
    reference: REFERENCE.exec(id)?.slice(1).join("") ?? null,
    orderNumber: orderNumber === undefined ? null : Number(orderNumber),
  }
}

/** Ours and Medusa's have one form each, however they were typed. SIBS' are in mixed case. */
function inItsOwnCase(id: string): string {
  if (/^[\da-f]{32}$/i.test(id)) return id.toLowerCase()
  const [, prefix, ulid] = /^([a-z]+_)(\w{26})$/i.exec(id) ?? []
  return prefix && ulid ? prefix.toLowerCase() + ulid.toUpperCase() : id
}

/** Our ids of the attempts that a reference, an order number or any id stands for. */
export async function searchAttempts(db: Db, terms: SearchTerms): Promise<string[]> {
  const { id, reference, orderNumber } = terms
  const ofOrders = requests(db)
    .select("id")
    .whereRaw("(order_id = ? OR order_display_id = ?)", [id, orderNumber])

  const lookUps = [
    attempts(db).select("id").where({ id }),
    attempts(db).select("id").where({ spg_transaction_id: id }),
    attempts(db).select("id").where({ merchant_transaction_id: id }),
    attempts(db).select("id").whereIn("request_id", ofOrders),
    operations(db).select("transaction_id").where({ spg_transaction_id: id }),
    operations(db).select("transaction_id").where({ merchant_transaction_id: id }),
    ...(reference ? [attempts(db).select("id").where({ reference })] : []),
  ]
  const found = db.queryBuilder().union(lookUps, true).as("found")
  const rows = await db.from(found).select<{ id: string }[]>("id").limit(MAX_MATCHES)
  return rows.map((row) => row.id)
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
