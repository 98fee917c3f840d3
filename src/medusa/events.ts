import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

/** Lets our own subscribers pass over what we emitted in Medusa's name. */
export const EVENT_SOURCE = "sibs"

export async function emit(
  container: MedusaContainer,
  events: { name: string; data: unknown }[]
): Promise<void> {
  const metadata = { source: EVENT_SOURCE }
  await container.resolve(Modules.EVENT_BUS).emit(events.map((event) => ({ ...event, metadata })))
}

export type FeedItem = { key: string; trigger: string; title: string; description: string }

/** Rings the dashboard's bell, in a store that has a provider for the `feed` channel. */
export async function postToFeed(
  container: MedusaContainer,
  { key, trigger, ...data }: FeedItem
): Promise<void> {
  if (!container.hasRegistration(Modules.NOTIFICATION)) return
  try {
    await container.resolve(Modules.NOTIFICATION).createNotifications({
      // No recipient means every admin user.
      to: "",
      channel: "feed",
      template: "admin-ui",
      data,
      trigger_type: trigger,
      idempotency_key: key,
    })
  } catch (error) {
    const hasNoProvider =
      error instanceof Error && error.message.includes("Could not find a notification provider")
    if (!hasNoProvider) throw error
  }
}
