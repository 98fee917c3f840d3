import { type Db, type RequestRow, attempts } from "../db/rows"

export type OrderOfAttempt = Pick<
  RequestRow,
  "order_id" | "order_display_id" | "cart_id" | "customer_id"
> & {
  spg_transaction_id: string | null
}

/** The order and SIBS' id of each attempt, by our id. */
export async function ordersOfAttempts(
  db: Db,
  ids: (string | null)[]
): Promise<Map<string | null, OrderOfAttempt>> {
  const rows = await attempts(db)
    .leftJoin({ request: "sibs_payment_request" }, "request.id", "request_id")
    .whereIn(
      "sibs_transaction.id",
      ids.filter((id) => id !== null)
    )
    .select<(OrderOfAttempt & { id: string })[]>(
      "sibs_transaction.id",
      "spg_transaction_id",
      "order_id",
      "order_display_id",
      "cart_id",
      "customer_id"
    )
  return new Map(rows.map((row) => [row.id, row]))
}
