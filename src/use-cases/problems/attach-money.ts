import { refuseUnlessWhole } from "../../domain/problems/strays"
import { formatCents } from "../../domain/shared/money"
import type { Problem } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { Doors } from "../services"
import { createLink, withOwingOrder } from "../start/ask-for-payment"

/** Makes stray money a payment of an order that owes. The order's next settlement applies it. */
export async function attachMoney(
  doors: Doors,
  problem: Problem,
  orderId: string,
  actorId: string
): Promise<void> {
  const { ledger, clock } = doors
  const stray = await ledger.attempts.get(problem.transaction_id ?? "")
  refuseUnlessWhole(stray, await ledger.operations.of(stray.id))

  await withOwingOrder(doors, orderId, async (owing) => {
    const cents = stray.received_cents ?? 0
    if (cents > owing.owed && orderId !== problem.order_id) {
      throw notAllowed(
        `That order owes ${formatCents(owing.owed)}, which is less than this ${formatCents(cents)}.`
      )
    }
    const request =
      (await ledger.requests.findByOrder(orderId)) ??
      (await createLink(doors, owing, stray.method, null))
    await ledger.problems.attach(problem, request.id, { actorId, now: clock.now() })
  })
}
