import type { Purchase } from "../../harness/clients/shopper"
import type { SimulatorCredentials } from "../../src/simulator"
import type { Surroundings } from "../support/surroundings"

export type Row = Record<string, unknown>

/** What Medusa holds for a checkout. Its own rows are not dumped, since it migrates them itself. */
export interface MedusaSide {
  total: number
  money: "none" | "held" | "taken"
  isCanceled: boolean
  /** The ids by which our rows point at Medusa's, and Medusa's at ours. */
  ids: Record<"order" | "cart" | "session" | "collection" | "payment" | "token", string | null>
}

/** What one release stored, and the simulator's books of that moment. */
export interface Dump {
  madeAt: string
  encryptionKey: string
  migrations: string[]
  tables: Record<string, Row[]>
  /** By the name of the scene. `id` is SIBS' id of its attempt. */
  sales: Record<string, MedusaSide & { id: string }>
  simulator: {
    url: string
    credentials: SimulatorCredentials
    previousWebhookKey: string
    journal: unknown[]
  }
}

const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)/g

export async function medusaSideOf(store: Surroundings, purchase: Purchase): Promise<MedusaSide> {
  const order = await store.admin.order(purchase.orderId)
  const [collection] = order.payment_collections as Array<{
    id: string
    payments: Array<{ id: string; captures: unknown[] }>
  }>
  const [payment] = collection.payments
  return {
    total: purchase.cart.total,
    money: !payment ? "none" : payment.captures.length > 0 ? "taken" : "held",
    isCanceled: order.status === "canceled",
    ids: {
      order: order.id,
      cart: purchase.cart.id,
      session: purchase.session.id,
      collection: collection.id,
      payment: payment?.id ?? null,
      token: purchase.token,
    },
  }
}

/** The dump as if it had been made just now, so that what was open has not run out since. */
export function broughtToNow(dump: Dump, renamed: Map<string, string>): Dump {
  const shift = Date.now() - Date.parse(dump.madeAt)
  let text = JSON.stringify(dump).replace(INSTANT, (instant) =>
    new Date(Date.parse(instant) + shift).toISOString()
  )
  for (const [before, now] of renamed) text = text.replaceAll(before, now)
  return JSON.parse(text)
}
