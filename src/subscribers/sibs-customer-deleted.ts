import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { CustomerWorkflowEvents } from "@medusajs/framework/utils"

import { eraseShopper } from "../use-cases/privacy/erase"
import { services } from "../use-cases/services"

export default async function sibsCustomerDeletedHandler({
  event: { data },
}: SubscriberArgs<{ id: string }>): Promise<void> {
  await eraseShopper(services(), { customer_id: data.id })
}

export const config: SubscriberConfig = { event: CustomerWorkflowEvents.DELETED }
