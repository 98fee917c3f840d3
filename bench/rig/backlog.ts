import { PRODUCTS } from "../../demo/store/fixtures"
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import type { Simulator } from "../../src/simulator"
import { PAYMENTS } from "./orders"
import type { Store } from "./store"
import type { Payment } from "./webhooks"

/** Orders by Multibanco, which SIBS knows to be paid and the store does not. */
export async function placeBacklog(
  stores: [Store, ...Store[]],
  { control }: Simulator,
  count: number
): Promise<Payment[]> {
  let left = count
  await Promise.all(
    stores.map(async ({ url }, index) => {
      const shopper = await Shopper.enter(await Admin.logIn(url))
      // A product and a customer each, since the two processes share no locks.
      const cart = { product: PRODUCTS[index]?.handle, email: `shopper${index}@example.com` }
      while (left-- > 0) await shopper.buy("multibanco", cart)
    })
  )
  const [store] = stores
  await store.untilNone(
    `select from sibs_payment_request where placed_at is null or due_at <= now()
     union all select from sibs_transaction where answered_at is null`
  )
  await store.untilCaughtUp()
  await postponePolls(store)

  const payments = await store.sql<Payment>(`${PAYMENTS} order by r.id`)
  for (const { spg_transaction_id } of payments) {
    await control.payReference(spg_transaction_id, { webhook: "drop" })
  }
  await store.sql("vacuum analyze")
  return payments
}

/** So that only a notification settles these orders, and no poll burdens the stock path. */
async function postponePolls(store: Store): Promise<void> {
  for (const table of ["sibs_transaction", "sibs_payment_request"]) {
    // A row that a worker holds gets its next time from that worker, and is postponed after that.
    await store.untilNone(
      `update ${table} set due_at = now() + interval '1 day'
        where due_at < now() + interval '12 hours' or lease_id is not null returning id`
    )
  }
}
