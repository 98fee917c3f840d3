import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { OrderWorkflowEvents } from "@medusajs/framework/utils"

import { resolveSibs } from "../modules/sibs"
import { requestQueue } from "../modules/sibs/ledger/queue"
import { requests } from "../modules/sibs/ledger/rows"

/** Medusa tells no provider when an unpaid order is cancelled, nor when its refund fails. */
export default async function sibsOrderCanceledHandler({
  event,
  container,
}: SubscriberArgs<{ id: string }>): Promise<void> {
  const { db, waker } = resolveSibs(container)
  await requestQueue.wake(db, await requests(db).where({ order_id: event.data.id }).pluck("id"))
  waker.wake()
}

export const config: SubscriberConfig = { event: OrderWorkflowEvents.CANCELED }
