import { refuseUnlessWhole } from "../../domain/problems/strays"
import type { Problem } from "../../domain/shared/records"
import type { Services } from "../services"
import { createLink, withOwingOrder } from "../start/ask-for-payment"

/** Makes stray money a payment of an order that owes. Its next settlement applies it, and lists any surplus. */
export async function attachMoney(
  services: Services,
  problem: Problem,
  orderId: string,
  actorId: string
): Promise<void> {
  const { ledger, clock } = services
  const stray = await ledger.attempts.get(problem.transaction_id ?? "")
  refuseUnlessWhole(stray, await ledger.operations.of(stray.id))

  await withOwingOrder(services, orderId, async (owing) => {
    const request =
      (await ledger.requests.findByOrder(orderId)) ??
      (await createLink(services, owing, stray.method, null))
    await ledger.problems.attach(problem, request.id, { actorId, now: clock.now() })
  })
}
