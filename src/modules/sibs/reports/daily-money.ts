import { BOOKS_TIME_ZONE } from "../../../domain/shared/lisbon"
import { toEuros } from "../../../domain/shared/money"
import type { SibsDailyMoney } from "../../../types/statistics"
import { type Db, rawRows } from "../db/rows"

const MOVED = `
  select happened_at as at, method, account_id, amount_cents as cents,
         case when kind = 'payment' or (kind = 'reversal' and exists (
                select from sibs_operation where id = operation_id and kind = 'capture'))
              then 'taken' else 'returned' end as side
    from sibs_movement
   where happened_at >= :since and currency_code = 'eur' and deleted_at is null`

/** An order can be asked twice for one debt, so only its largest request counts. */
const ASKED = `
  select distinct on (order_id) r.created_at, coalesce(t.method, r.method), t.account_id,
         r.amount_cents, 'awaited'
    from sibs_payment_request r left join sibs_transaction t on t.id = current_transaction_id
   where r.state = 'open' and order_id is not null and r.deleted_at is null
     and coalesce(t.state, '') not in ('paid', 'authorized')
   order by order_id, r.amount_cents desc`

const HELD = `
  select created_at, method, account_id, received_cents - (
           select coalesce(sum(amount_cents), 0) from sibs_operation o
            where transaction_id = t.id and kind <> 'refund' and o.state = 'succeeded'
              and o.deleted_at is null), 'awaited'
    from sibs_transaction t
   where state = 'authorized' and destination = 'order' and reversed_at is null and deleted_at is null`

type Row = Pick<SibsDailyMoney, "day" | "method"> & Record<"taken" | "returned" | "awaited", string>

/** `testIds` are the credentials whose money is left out. */
export async function readDailyMoney(
  db: Db,
  since: Date,
  testIds: string[]
): Promise<SibsDailyMoney[]> {
  const rows = await rawRows<Row>(
    db,
    `select (at at time zone :zone)::date::text as day, method,
            coalesce(sum(cents) filter (where side = 'taken'), 0) as taken,
            coalesce(sum(-cents) filter (where side = 'returned'), 0) as returned,
            coalesce(sum(cents) filter (where side = 'awaited'), 0) as awaited
       from ((${MOVED}) union all (${ASKED}) union all (${HELD})) money
      where coalesce(account_id, '') <> all(:testIds)
      group by 1, 2 order by 1, 2`,
    { zone: BOOKS_TIME_ZONE, since, testIds }
  )
  return rows.map(({ day, method, taken, returned, awaited }) => ({
    day,
    method,
    taken_amount: toEuros(Number(taken)),
    returned_amount: toEuros(Number(returned)),
    awaited_amount: toEuros(Number(awaited)),
  }))
}
