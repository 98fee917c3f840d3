import type { SearchTerms } from "../../../domain/shared/search"
import { type Db, operations, requests, attempts } from "../db/rows"

/** Multibanco references are reused in the end, and an order has a bounded number of attempts. */
const MAX_MATCHES = 500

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
