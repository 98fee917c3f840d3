import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework"
import { Modules } from "@medusajs/framework/utils"

import { maskPhones } from "../domain/phone"
import type { SibsProblemOpenedEvent } from "../types/events"

/** Rings the dashboard's bell, in a store that has a provider for the `feed` channel. */
export default async function announceProblemInFeed({
  event: { name, data: problem },
  container,
}: SubscriberArgs<SibsProblemOpenedEvent>): Promise<void> {
  if (!container.hasRegistration(Modules.NOTIFICATION)) return

  const order = problem.order_display_id === null ? "" : ` on order #${problem.order_display_id}`
  try {
    await container.resolve(Modules.NOTIFICATION).createNotifications({
      // No recipient means every admin user.
      to: "",
      channel: "feed",
      template: "admin-ui",
      data: { title: `SIBS payment problem${order}`, description: maskPhones(problem.message) },
      trigger_type: name,
      idempotency_key: `${name}:${problem.id}`,
    })
  } catch (error) {
    if (!isMissingProvider(error)) throw error
  }
}

function isMissingProvider(error: unknown): boolean {
  return error instanceof Error && error.message.includes("Could not find a notification provider")
}

export const config: SubscriberConfig = { event: "sibs.problem.opened" }
