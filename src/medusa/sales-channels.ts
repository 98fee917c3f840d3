import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { queryRows } from "./query"

export async function findUnknownSalesChannels(
  container: MedusaContainer,
  ids: string[]
): Promise<string[]> {
  if (ids.length === 0) return []
  const query = { entity: "sales_channel", fields: ["id"], filters: { id: ids } }
  const known = await queryRows(container, query, z.object({ id: z.string() }))
  return ids.filter((id) => !known.some((channel) => channel.id === id))
}
