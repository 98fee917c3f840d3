import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { CustomerWorkflowEvents } from "@medusajs/framework/utils"

import { eraseCustomer } from "../use-cases/privacy/erase"
import { doors } from "../use-cases/services"

export default async function sibsCustomerDeletedHandler({
  event: { data },
}: SubscriberArgs<{ id: string }>): Promise<void> {
  await eraseCustomer(doors(), data.id)
}

export const config: SubscriberConfig = { event: CustomerWorkflowEvents.DELETED }
