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
const withPhone = z.object({ phone: z.string().nullish() }).nullish()
const purchaseSchema = withId.extend({
  customer_id: z.string().nullish(),
  customer: z.object({ has_account: z.boolean() }).nullish(),
  billing_address: withPhone,
  shipping_address: withPhone,
  payment_collection: withSessions.nullish(),
})
type Purchase = z.infer<typeof purchaseSchema>

const ADDRESSES = ["billing_address", "shipping_address"] as const

/**
 * With what a guest bought under their e-mail address, which Medusa gives to a customer of its own.
 * Null if Medusa has nothing of that customer, deleted or not.
 */
export async function traceCustomer(
  container: MedusaContainer,
  id: string
): Promise<(Traces & { guestOrders: number }) | null> {
  const [customer] = await queryRows(
    container,
    { entity: "customer", fields: ["email", "phone"], filters: { id }, withDeleted: true },
    customerSchema
  )
  const email = customer?.email ?? null
  const sameEmail = email ? [{ email: { $ilike: email.replace(/[\\%_]/g, "\\$&") } }] : []
  const theirs = async (entity: string, ...more: string[]): Promise<Purchase[]> => {
    const phones = ADDRESSES.map((address) => `${address}.phone`)
    const fields = ["id", "customer_id", "customer.has_account", ...phones, ...more]
    const filters = { $or: [{ customer_id: id }, ...sameEmail] }
    const query = { entity, fields, filters, withDeleted: true }
    const rows = await queryRows(container, query, purchaseSchema)
    return rows.filter((row) => row.customer_id === id || !row.customer?.has_account)
  }
  const orders = await theirs("order")
  const carts = await theirs("cart", "payment_collection.payment_sessions.id")
  if (!customer && orders.length + carts.length === 0) return null

  const addresses = [...orders, ...carts].flatMap((row) => ADDRESSES.map((name) => row[name]))
  const readings = [customer, ...addresses].map((one) => readPhone(one?.phone ?? ""))
  const sessions = carts.flatMap((cart) => cart.payment_collection?.payment_sessions ?? [])
  return {
    orderIds: orders.map((order) => order.id),
    cartIds: carts.map((cart) => cart.id),
    sessionIds: sessions.map((session) => session.id),
    phones: readings.flatMap((reading) => ("phone" in reading ? reading.phone : [])),
    email,
    guestOrders: orders.filter((order) => order.customer_id !== id).length,
  }
}

/** The orders and carts that have this phone in an address. */
export async function listAddressedToPhone(
  container: MedusaContainer,
  phone: string
): Promise<Pick<Traces, "orderIds" | "cartIds">> {
  const $re = patternOfPhone(phone)
  const idsOf = async (entity: string): Promise<string[]> => {
    const filters = { $or: ADDRESSES.map((address) => ({ [address]: { phone: { $re } } })) }
    const rows = await queryRows(container, { entity, fields: ["id"], filters }, withId)
    return rows.map(({ id }) => id)
  }
  return { orderIds: await idsOf("order"), cartIds: await idsOf("cart") }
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
