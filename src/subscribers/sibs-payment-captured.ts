import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { PaymentEvents } from "@medusajs/framework/utils"

import { EVENT_SOURCE } from "../medusa"
import { services } from "../use-cases/services"
import { noticeCapture } from "../use-cases/settle/notice-change"

/** Another provider, or "Mark as paid", may have paid an order that SIBS is still asking for. */
export default async function sibsPaymentCapturedHandler({
  event,
}: SubscriberArgs<{ id: string }>): Promise<void> {
  if (event.metadata?.source !== EVENT_SOURCE) await noticeCapture(services(), event.data.id)
}

export const config: SubscriberConfig = { event: PaymentEvents.CAPTURED }
