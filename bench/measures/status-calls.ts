import type { Figure } from "../figures"
import { untilPaid } from "../rig/orders"
import type { Rig } from "../rig/rig"
import { repeat } from "../statistics"

const COPIES = 3

export function measureStatusCalls(rig: Rig): Promise<Figure[]> {
  const { rounds, backlog } = rig.sizes

  return rig.withBacklog({}, async (store, { payments }) => {
    const unpaid = [...payments]
    const measured = await repeat(rounds, async () => {
      const notified = unpaid.splice(0, backlog / 5)
      const webhooks = store.webhooksFor("plugin", notified)
      const since = new Date().toISOString()
      // In waves, so that copies arrive before, during and after the Status call.
      await repeat(COPIES, () => store.send("plugin", webhooks))
      await untilPaid(store, notified)
      await store.untilCaughtUp()
      await store.untilNone("select from sibs_transaction where due_at <= now()")

      const calls = await rig.simulator.control.listCalls({ call: "status" })
      return calls.filter(({ at }) => at >= since).length / notified.length
    })
    const name = "Status calls for a payment that is notified three times"
    return [{ name, measured, target: { atMost: 1.2 } }]
  })
}
