// What live attempts have asked for counts as taken. It is counted from their rows each time, so a
// crash leaves nothing to release.
import type { CartContents } from "../../../domain/carts/contents"
import {
  type Amounts,
  amountsOf,
  findShortage,
  type Need,
  refuseCart,
} from "../../../domain/carts/obstacles"
import { cartCopies, type Db, rawRows } from "./rows"

/** A cart's needs, with what Medusa had left of each at `read_at`. */
export type CartClaim = { cart_id: string; needs: Need[]; read_at: Date }

export type CheckedCart = CartClaim & { contents: CartContents }

/**
 * What other carts are being paid for. One counts until its attempt ends unpaid, its money is set
 * aside, or its order stood before `read_at`, and so showed in what Medusa had left.
 */
export async function readHeld(db: Db, { cart_id, needs, read_at }: CartClaim): Promise<Amounts> {
  if (needs.length === 0) return {}
  const rows = await rawRows<{ key: string; held: string }>(
    db,
    `select key, sum(wanted) as held from (
       select key, max(cast(copy.needs ->> key as numeric)) as wanted
         from sibs_cart_copy copy
         join unnest(cast(:keys as text[])) as key on copy.needs -> key is not null
         join sibs_transaction attempt on attempt.id = copy.id
         join sibs_payment_request request on request.id = attempt.request_id
        where copy.deleted_at is null and copy.created_at > now() - interval '1 hour'
          and copy.cart_id <> :cart_id
          and attempt.state in ('pending', 'uncertain', 'authorized', 'paid')
          and attempt.destination is distinct from 'problem'
          and (request.placed_at is null or request.placed_at > :read_at)
        group by key, copy.cart_id) each_cart
      group by key`,
    { keys: Object.keys(amountsOf(needs)), cart_id, read_at }
  )
  return Object.fromEntries(rows.map(({ key, held }) => [key, Number(held)]))
}

/** Call it in the transaction that records the attempt: others who need the same wait for its end. */
export async function holdCart(trx: Db, attemptId: string, cart: CheckedCart): Promise<void> {
  const needs = amountsOf(cart.needs)
  await trx.raw(
    `select pg_advisory_xact_lock(hashtext('sibs_need'), hash)
       from (select distinct hashtext(key) as hash from unnest(cast(? as text[])) key order by 1) keys`,
    [Object.keys(needs)]
  )
  const shortage = findShortage(cart.needs, await readHeld(trx, cart))
  if (shortage) throw refuseCart(shortage)
  await cartCopies(trx).insert({
    id: attemptId,
    cart_id: cart.cart_id,
    contents: cart.contents,
    needs,
  })
}
