import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { CustomerWorkflowEvents } from "@medusajs/framework/utils"

import { doors } from "../use-cases/doors"
import { eraseCustomer } from "../use-cases/forget/erase"

export default async function sibsCustomerDeletedHandler({
  event: { data },
}: SubscriberArgs<{ id: string }>): Promise<void> {
  await eraseCustomer(doors(), data.id)
}

export const config: SubscriberConfig = { event: CustomerWorkflowEvents.DELETED }
