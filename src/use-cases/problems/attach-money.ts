import { refuseUnlessWhole } from "../../domain/problems/strays"
import { formatCents, toEuros } from "../../domain/shared/money"
import type { Problem } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { Services } from "../services"
import { createLink, withOwingOrder } from "../start/ask-for-payment"

/** Makes stray money a payment of an order that owes. The order's next settlement applies it. */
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
    const cents = stray.received_cents ?? 0
    if (cents > owing.owed && orderId !== problem.order_id) {
      throw notAllowed(
        `That order owes ${formatCents(owing.owed)}, which is less than this ${formatCents(cents)}.`,
        "order_owes_less",
        { owed: toEuros(owing.owed), amount: toEuros(cents) }
      )
    }
    const request =
      (await ledger.requests.findByOrder(orderId)) ??
      (await createLink(services, owing, stray.method, null))
    await ledger.problems.attach(problem, request.id, { actorId, now: clock.now() })
  })
}
