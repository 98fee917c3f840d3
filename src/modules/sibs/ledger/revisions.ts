import { z } from "@medusajs/framework/zod"

import { isToken } from "../db/ids"
import type { Db } from "../db/rows"
import { wakeOnCommit } from "../db/wakes"

/** So that many open pages cannot crowd out other work, or flood SIBS. */
const MOST_HURRIED = 10

const readingSchema = z.object({ token: z.string(), revision: z.string(), is_landing: z.boolean() })
export type Reading = z.infer<typeof readingSchema>

/**
 * A digest of all that the shopper's view takes from our tables. The `updated_at` of an order's
 * or cart's requests stands for the rest, since a change to it wakes one. An attempt's changes with
 * each poll, and one that the shopper gave up can still be approved until SIBS or the time ends it.
 */
export async function read(db: Db, tokens: string[]): Promise<Reading[]> {
  const result: unknown = await db.raw(
    `select r.token,
            left(md5((r.state, r.current_transaction_id, r.abandoned_at, r.updated_at,
                      a.outline, p.outline, o.outline)::text), 16) as revision,
            coalesce(a.is_landing, false) as is_landing
       from sibs_payment_request r,
    lateral (select array_agg(id) as ids,
                    array_agg((state, reason, reference, started_at, destination, applied_at,
                               state = 'failed' and outcome = 'waiting' and deadline > now())
                              order by id)::text as outline,
                    bool_or(state in ('authorized', 'paid') and applied_at is null
                            and destination is distinct from 'problem') as is_landing
               from sibs_transaction where request_id = r.id and deleted_at is null) a,
    lateral (select array_agg(id order by id)::text as outline from sibs_problem
              where transaction_id = any(a.ids) and status = 'open' and deleted_at is null) p,
    lateral (select array_agg(updated_at order by id)::text as outline from sibs_payment_request
              where (order_id = r.order_id or cart_id = r.cart_id) and deleted_at is null) o
      where r.token = any(?) and r.deleted_at is null`,
    [tokens.filter(isToken)]
  )
  return z.object({ rows: z.array(readingSchema) }).parse(result).rows
}

/**
 * Does for shoppers who wait what looking does for those who poll: it asks about an attempt that has
 * rested for a minute, and about a request that may have missed its order.
 */
export async function hurry(db: Db, tokens: string[]): Promise<void> {
  const result: unknown = await db.raw(
    `with watched as (select id from sibs_payment_request
                       where token = any(:tokens) and deleted_at is null),
     checks as (
       update sibs_transaction set due_at = now(), urgent = true, woken_by = 'shopper'
        where id in (select id from sibs_transaction
                      where request_id in (select id from watched) and deleted_at is null
                        and state in ('pending', 'uncertain') and failures = 0 and lease_id is null
                        and answered_at <= now() - interval '1 minute'
                        and coalesce(due_at > now(), true)
                      order by answered_at limit :most for update skip locked)
       returning id),
     drafts as (
       update sibs_payment_request set due_at = now(), updated_at = now()
        where id in (select id from sibs_payment_request
                      where id in (select id from watched) and state = 'draft' and not pay_first
                        and lease_id is null
                      order by updated_at limit :most for update skip locked)
       returning id)
     select from checks union all select from drafts`,
    { tokens: tokens.filter(isToken), most: MOST_HURRIED }
  )
  if (z.object({ rowCount: z.number() }).parse(result).rowCount > 0) wakeOnCommit(db)
}
