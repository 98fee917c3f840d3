import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import type { RecordKind } from "../domain/orders/facts"
import { latest } from "../domain/shared/time"
import { queryPages, queryRows } from "./query"

export function ordersChangedSince(
  container: MedusaContainer,
  since: Date
): AsyncGenerator<{ id: string; status: string }[]> {
  const query = {
    entity: "order",
    fields: ["id", "status"],
    filters: { updated_at: { $gt: since } },
  }
  return queryPages(container, query, z.object({ id: z.string(), status: z.string() }))
}

export function recordsChangedSince(
  container: MedusaContainer,
  kind: RecordKind,
  since: Date
): AsyncGenerator<{ id: string; payment_id: string }[]> {
  const query = {
    entity: kind,
    fields: ["id", "payment_id"],
    filters: { updated_at: { $gt: since } },
  }
  return queryPages(container, query, z.object({ id: z.string(), payment_id: z.string() }))
}

/** Medusa's entities for what can change an order after it is shipped. */
export type ChangeEntity = "return" | "order_exchange" | "order_claim"

export async function findOrderOfChange(
  container: MedusaContainer,
  entity: ChangeEntity,
  id: string
): Promise<string | null> {
  const query = { entity, fields: ["order_id"], filters: { id } }
  const [row] = await queryRows(container, query, z.object({ order_id: z.string() }))
  return row?.order_id ?? null
}

/** When one of the order's exchanges or claims was last cancelled. */
export async function readChangeCanceledAt(
  container: MedusaContainer,
  order_id: string
): Promise<Date | null> {
  const filters = { order_id, canceled_at: { $ne: null } }
  const row = z.object({ canceled_at: z.coerce.date() })
  const lists = await Promise.all(
    ["order_exchange", "order_claim"].map((entity) =>
      queryRows(container, { entity, fields: ["canceled_at"], filters }, row)
    )
  )
  const [first, ...others] = lists.flat().map(({ canceled_at }) => canceled_at)
  return first ? latest(first, others) : null
}
