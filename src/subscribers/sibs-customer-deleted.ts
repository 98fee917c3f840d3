import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { CustomerWorkflowEvents } from "@medusajs/framework/utils"

import { eraseCustomer } from "../use-cases/privacy/erase"
import { services } from "../use-cases/services"

export default async function sibsCustomerDeletedHandler({
  event: { data },
}: SubscriberArgs<{ id: string }>): Promise<void> {
  await eraseCustomer(services(), data.id)
}

export const config: SubscriberConfig = { event: CustomerWorkflowEvents.DELETED }
