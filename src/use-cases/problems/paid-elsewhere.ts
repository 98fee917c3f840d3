import { randomUUID } from "node:crypto"

import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import { METHODS } from "../../domain/shared/vocabulary"
import type { SibsPaidElsewhereRequest } from "../../types/orders"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { collectionFor, withOwingOrder } from "../start/ask-for-payment"

/** Records all that an order owes as paid outside SIBS. Settling then withdraws whatever still asks. */
export async function recordPaidElsewhere(
  services: Services,
  orderId: string,
  { note, expected_amount }: SibsPaidElsewhereRequest,
  actorId: string
): Promise<void> {
  const { ledger, medusa, clock } = services
  const request = await withOwingOrder(services, orderId, async (owing) => {
    const { order, ours, owed } = owing
    refuseUnlessExpected(owed, expected_amount)
    // An order that SIBS never asked for gets a request that asks for nothing, to say that it is paid.
    const known =
      ours?.requests[0] ??
      (await ledger.requests.create({
        state: "closed",
        method: METHODS[0],
        amount_cents: owed,
        payment_session_id: `none_${randomUUID()}`,
        order_id: order.id,
        order_display_id: order.display_id,
        placed_at: clock.now(),
        is_order_unpaid: true,
      }))
    await medusa.recordManualPayment(await collectionFor(services, owing), {
      cents: owed,
      note,
      by: actorId,
    })
    return known
  })
  await settleNow(services, request.id)
}
