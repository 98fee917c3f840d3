import { merchantOf } from "../support/merchant"
import { payFirstOf } from "../support/pay-first"
import { paymentsOf, type Sale } from "../support/payments"
import { ALL_SAVING, saversOf } from "../support/savers"
import type { Surroundings } from "../support/surroundings"

/** What 0.1.0 could not store: links, carts, saved methods, lookups, and more kinds of problem. */
export async function playLaterScenes(store: Surroundings): Promise<Record<string, Sale>> {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const savers = saversOf(store)
  const spg = store.simulator.control
  const change = (settings: object) => store.admin.post("/admin/sibs/settings", settings)

  const overpaid = await pay.buy("multibanco", { total: 30 })
  await merchant.edit(overpaid, { unit_price: 20 })
  await spg.payReference(overpaid.id)
  await pay.untilProblem(overpaid.id, "overpaid")

  const changed = await pay.buyAndPay({ total: 30 })
  await spg.backoffice(changed.id, { kind: "refund", amountCents: 1000, namesOriginal: true })
  await pay.untilProblem(changed.id, "changed_at_sibs")

  const reversed = await pay.buyAndPay({ total: 30 })
  await spg.reverse(reversed.id)
  await pay.untilProblem(reversed.id, "reversed")

  const linked = await pay.buy("multibanco", { total: 30 })
  await store.admin.post(`/admin/sibs/orders/${linked.orderId}/request`, { amount: 10 })

  await payFirstOf(store).push({ total: 30 })
  await store.admin.post("/admin/sibs/lookups", { text: changed.id })

  await change(ALL_SAVING)
  await savers.approvedMandate(await savers.register())
  await pay.idle()
  return { overpaid, "changed at SIBS": changed, reversed, "with a link": linked }
}
