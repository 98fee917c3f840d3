import type { CreateNotificationDTO, MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { queryRows } from "./query"

const CHANNEL = "email"

const providerSchema = z.object({
  options: z.object({ channels: z.array(z.string()).optional() }).optional(),
})
const notificationModuleSchema = z.object({
  options: z.object({
    providers: z.array(providerSchema).optional(),
    cloud: z.object({ api_key: z.unknown(), endpoint: z.unknown() }).partial().optional(),
  }),
})

const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() || null)
const namedSchema = z.object({ first_name: text }).nullish()
const recipientSchema = z.object({
  email: text,
  locale: text,
  customer_id: text,
  no_notification: z.boolean().nullish(),
  customer: namedSchema,
  billing_address: namedSchema,
  shipping_address: namedSchema,
})

export type Recipient = {
  email: string
  first_name: string | null
  locale: string | null
  customer_id: string | null
}

/** By the store's configuration, since the module lists no providers. Medusa Cloud brings its own. */
export function hasEmailProvider(container: MedusaContainer): boolean {
  const { modules } = container.resolve(ContainerRegistrationKeys.CONFIG_MODULE)
  const { providers = [], cloud } =
    notificationModuleSchema.safeParse(modules?.[Modules.NOTIFICATION]).data?.options ?? {}
  return (
    providers.some(({ options }) => options?.channels?.includes(CHANNEL)) ||
    Boolean(cloud?.api_key && cloud.endpoint)
  )
}

/** Null for a cart or an order with no e-mail address, and for an order with `no_notification`. */
export async function readRecipient(
  container: MedusaContainer,
  entity: "cart" | "order",
  id: string
): Promise<Recipient | null> {
  const names = ["customer", "billing_address", "shipping_address"] as const
  const fields = ["email", "locale", "customer_id", ...names.map((name) => `${name}.first_name`)]
  if (entity === "order") fields.push("no_notification")
  const [found] = await queryRows(container, { entity, fields, filters: { id } }, recipientSchema)
  if (!found?.email || found.no_notification) return null

  const first_name = names.map((name) => found[name]?.first_name).find(Boolean) ?? null
  return { email: found.email, first_name, locale: found.locale, customer_id: found.customer_id }
}

/** `pending` means that the provider never answered, or that nobody was left to hear it. */
export async function listEmailOutcomes(
  container: MedusaContainer,
  keys: string[]
): Promise<("pending" | "success" | "failure")[]> {
  const filters = { channel: CHANNEL, idempotency_key: keys }
  const notifications = await container
    .resolve(Modules.NOTIFICATION)
    .listNotifications(filters, { select: ["status"], take: keys.length })
  return notifications.map(({ status }) => status)
}

export async function sendEmail(
  container: MedusaContainer,
  email: Omit<CreateNotificationDTO, "channel">
): Promise<void> {
  await container.resolve(Modules.NOTIFICATION).createNotifications({ ...email, channel: CHANNEL })
}
