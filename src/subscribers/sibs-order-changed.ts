import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { OrderEditWorkflowEvents, OrderWorkflowEvents } from "@medusajs/framework/utils"

import { services } from "../use-cases/services"
import { noticeOrderChange } from "../use-cases/settle/notice-change"

export default function sibsOrderChangedHandler({
  event: { name, data },
}: SubscriberArgs<{ id?: string; order_id?: string }>): Promise<void> {
  // A checkout tells us itself, so a placed order is news only where it was a draft.
  const only = name === String(OrderWorkflowEvents.PLACED) ? "links" : undefined
  return noticeOrderChange(services(), data.order_id ?? data.id ?? "", only)
}

export const config: SubscriberConfig = {
  event: [
    OrderWorkflowEvents.PLACED,
    OrderWorkflowEvents.CANCELED,
    OrderWorkflowEvents.COMPLETED,
    OrderWorkflowEvents.RETURN_REQUESTED,
    OrderWorkflowEvents.RETURN_RECEIVED,
    OrderWorkflowEvents.CLAIM_CREATED,
    OrderWorkflowEvents.EXCHANGE_CREATED,
    OrderEditWorkflowEvents.CONFIRMED,
  ],
}
