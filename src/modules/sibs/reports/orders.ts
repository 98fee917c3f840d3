import { type Db, type RequestRow, attempts, rawRows } from "../db/rows"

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
      db.raw("coalesce(customer_id, buyer_id) as customer_id")
    )
  return new Map(rows.map((row) => [row.id, row]))
}

type OpenRequest = { entity: string | null; reference: string | null; deadline: Date | null }

/** What each order's buyer can pay now: its newest reference, or else what stays open longest. */
export async function readOpenRequests(
  db: Db,
  orderIds: string[]
): Promise<Map<string, OpenRequest>> {
  // A reference with an operation is being withdrawn.
  const rows = await rawRows<OpenRequest & { order_id: string }>(
    db,
    `select distinct on (r.order_id) r.order_id, t.entity, t.reference,
            coalesce(t.deadline, r.gives_up_at) as deadline
       from sibs_payment_request r
       left join sibs_transaction t
         on t.request_id = r.id and t.state = 'pending' and t.deleted_at is null
        and not exists (select from sibs_operation o
                         where o.transaction_id = t.id and o.deleted_at is null)
      where r.order_id = any(:orderIds) and r.state = 'open' and r.deleted_at is null
      order by r.order_id, case when t.reference is not null then t.id end desc nulls last,
               deadline desc nulls last`,
    { orderIds }
  )
  return new Map(rows.map((row) => [row.order_id, row]))
}
