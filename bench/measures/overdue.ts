import { first } from "../../demo/store/first"
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import { comparing, type Figure, formatNumber } from "../figures"
import { makeOverdue, postponeOverdue } from "../rig/ledger"
import { PAYMENTS, timeToPaid } from "../rig/orders"
import type { Rig } from "../rig/rig"
import type { Payment } from "../rig/webhooks"
import { alternate, median, repeat } from "../statistics"

export function measureOverdue(rig: Rig): Promise<Figure[]> {
  const { rounds, samples, ledger } = rig.sizes

  return rig.withLedger(ledger, async (store) => {
    const shopper = await Shopper.enter(await Admin.logIn(store.url))

    async function payByMbway(): Promise<number> {
      const { orderId } = await shopper.buy("mbway", { phone: "912345678" })
      const ofOrder = `${PAYMENTS} and r.order_id = $1`
      // The first poll must be over, or it could find the money before the webhook is sent.
      await store.untilNone(`${ofOrder} and (t.answered_at is null or r.due_at <= now())`, [
        orderId,
      ])
      const payment = first(await store.sql<Payment>(ofOrder, [orderId]), "payment")
      await rig.simulator.control.approve(payment.spg_transaction_id, { webhook: "drop" })
      return timeToPaid(store, "plugin", payment)
    }

    await repeat(samples, payByMbway)
    const of = await alternate(rounds, ["idle", "behind"], async (side) => {
      if (side === "idle") await postponeOverdue(store)
      else await makeOverdue(store, "all")
      return { ms: median(await repeat(samples, payByMbway)) }
    })
    await postponeOverdue(store)

    const name = `MB WAY behind ${formatNumber(ledger / 10)} overdue references, ms, against idle`
    return [comparing(of("behind"), of("idle"))(name, "ms", { atMost: 2 })]
  })
}
