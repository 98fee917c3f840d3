import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import type { RecordKind } from "../domain/orders/facts"
import { queryPages } from "./query"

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
