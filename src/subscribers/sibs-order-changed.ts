import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { OrderEditWorkflowEvents, OrderWorkflowEvents } from "@medusajs/framework/utils"

import { services } from "../use-cases/services"
import { noticeOrderChange, noticePlacedOrder } from "../use-cases/settle/notice-change"

export default function sibsOrderChangedHandler({
  event: { name, data },
}: SubscriberArgs<{ id?: string; order_id?: string }>): Promise<void> {
  const notice = name === String(OrderWorkflowEvents.PLACED) ? noticePlacedOrder : noticeOrderChange
  return notice(services(), data.order_id ?? data.id ?? "")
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
