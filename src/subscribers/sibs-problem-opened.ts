import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"

import type { SibsProblemOpenedEvent } from "../domain/shared/event-payloads"
import { maskPhones } from "../domain/shopper/phone"
import { services } from "../use-cases/services"

export default function announceProblemInFeed({
  event: { name, data: problem },
}: SubscriberArgs<SibsProblemOpenedEvent>): Promise<void> {
  const order = problem.order_number ? ` on order #${problem.order_number}` : ""
  return services().medusa.postToFeed({
    key: `${name}:${problem.id}${problem.reopened_at ?? ""}`,
    trigger: name,
    title: `SIBS payment problem${order}`,
    description: maskPhones(problem.message),
  })
}

export const config: SubscriberConfig = { event: "sibs.problem.opened" }
