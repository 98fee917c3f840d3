import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { METHODS, providerIdOf } from "../domain/shared/vocabulary"
import { patternOfPhone, type Traces } from "../domain/shopper/erasure"
import { readPhone } from "../domain/shopper/phone"
import { withOrderLock } from "./locks"
import { findPlacement } from "./placements"
import { listOf, queryPages, queryRows } from "./query"

/** With this, the provider answers an update with the data as it was given. No route passes a context on. */
const ERASURE_CONTEXT = { sibs_erasure: true }

const withId = z.object({ id: z.string() })
const withSessions = z.object({ payment_sessions: listOf(withId) })
const customerSchema = z.object({ email: z.string().nullish(), phone: z.string().nullish() })
const cartSchema = withId.extend({ payment_collection: withSessions.nullish() })

/** Null if Medusa has nothing of that customer, deleted or not. */
export async function traceCustomer(
  container: MedusaContainer,
  id: string
): Promise<Traces | null> {
  const all = <Row>(entity: string, fields: string[], row: z.ZodType<Row>): Promise<Row[]> => {
    const filters = entity === "customer" ? { id } : { customer_id: id }
    return queryRows(container, { entity, fields, filters, withDeleted: true }, row)
  }
  const [customer] = await all("customer", ["email", "phone"], customerSchema)
  const orders = await all("order", ["id"], withId)
  const carts = await all("cart", ["id", "payment_collection.payment_sessions.id"], cartSchema)
  if (!customer && orders.length + carts.length === 0) return null

  const reading = readPhone(customer?.phone ?? "")
  const sessions = carts.flatMap((cart) => cart.payment_collection?.payment_sessions ?? [])
  return {
    orderIds: orders.map((order) => order.id),
    cartIds: carts.map((cart) => cart.id),
    sessionIds: sessions.map((session) => session.id),
    phones: "phone" in reading ? [reading.phone] : [],
    email: customer?.email ?? null,
  }
}

export async function* customersDeletedSince(
  container: MedusaContainer,
  since: Date
): AsyncGenerator<string> {
  const filters = { deleted_at: { $gte: since } }
  const query = { entity: "customer", fields: ["id"], filters, withDeleted: true }
  for await (const page of queryPages(container, query, withId)) yield* page.map(({ id }) => id)
}

type SessionChoice = { ids: string[] } | { phone: string } | { before: Date }

/** Our sessions whose `data` still has the phone that the storefront sent, by id. */
export async function listSessionsWithPhone(
  container: MedusaContainer,
  choice: SessionChoice,
  limit: number
): Promise<string[]> {
  const filters = {
    provider_id: METHODS.map(providerIdOf),
    data: { phone: "phone" in choice ? { $re: patternOfPhone(choice.phone) } : { $ne: null } },
    ...("ids" in choice && { id: choice.ids }),
    ...("before" in choice && { created_at: { $lt: choice.before } }),
  }
  const pagination = { take: limit, order: { id: "ASC" } } as const
  const query = { entity: "payment_session", fields: ["id"], filters, pagination }
  return (await queryRows(container, query, withId)).map(({ id }) => id)
}

/** Under the order's lock, since Medusa writes the session's status and amount back with its data. */
export async function clearSessionPhone(container: MedusaContainer, id: string): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const placement = await findPlacement(container, id)
  if (!placement) return

  await withOrderLock(container, placement, `erasure_${id}`, async () => {
    const [session] = await payments.listPaymentSessions({ id })
    if (!session) return
    const { amount, currency_code } = session
    const context = { idempotency_key: id, ...ERASURE_CONTEXT }
    // Medusa merges data, so a key that is left out would stay.
    const data = { ...session.data, phone: null }
    await payments.updatePaymentSession({ id, amount, currency_code, data, context })
  })
}
