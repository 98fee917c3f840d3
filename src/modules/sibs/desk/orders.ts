import { type Db, type RequestRow, requests, transactions } from "../ledger/rows"
import { cleanId } from "./search"

export type OrderOfTransaction = Pick<RequestRow, "order_id" | "order_display_id"> & {
  spg_transaction_id: string | null
}

/** The order and SIBS' id of each transaction, by our id. */
export async function ordersOfTransactions(
  db: Db,
  ids: (string | null)[]
): Promise<Map<string | null, OrderOfTransaction>> {
  const rows = await transactions(db)
    .leftJoin({ request: "sibs_payment_request" }, "request.id", "request_id")
    .whereIn(
      "sibs_transaction.id",
      ids.filter((id) => id !== null)
    )
    .select<(OrderOfTransaction & { id: string })[]>(
      "sibs_transaction.id",
      "spg_transaction_id",
      "order_id",
      "order_display_id"
    )
  return new Map(rows.map((row) => [row.id, row]))
}

/** The shopper's token of an order's latest payment request. */
export async function findOrderToken(db: Db, orderId: string): Promise<string | null> {
  const tokens = await requests(db)
    .where({ order_id: cleanId(orderId) })
    .orderBy("id")
    .pluck("token")
  return tokens.at(-1) ?? null
}
