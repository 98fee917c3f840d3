import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import type { SibsBuyer } from "../domain/shopper/payer"
import { queryRows } from "./query"

const text = z.string().nullish()
const nameSchema = z.object({ first_name: text, last_name: text })
const customerSchema = nameSchema.extend({ id: z.string(), email: text })
const purchaseSchema = z.object({
  id: z.string(),
  email: text,
  customer_id: text,
  billing_address: nameSchema.nullish(),
  shipping_address: nameSchema.nullish(),
  customer: nameSchema.nullish(),
})
const NAMED = ["billing_address", "shipping_address", "customer"] as const

/** Who is behind each order, cart or customer, by its id. One that is gone is left out. */
export async function readBuyers(
  container: MedusaContainer,
  entity: "order" | "cart" | "customer",
  ids: string[]
): Promise<[id: string, buyer: SibsBuyer][]> {
  if (ids.length === 0) return []
  const filters = { id: ids }
  if (entity === "customer") {
    const fields = Object.keys(customerSchema.shape)
    const rows = await queryRows(container, { entity, fields, filters }, customerSchema)
    return rows.map((row) => [row.id, toBuyer({ ...row, customer_id: row.id, customer: row })])
  }
  const names = NAMED.flatMap((part) => [`${part}.first_name`, `${part}.last_name`])
  const fields = ["id", "email", "customer_id", ...names]
  const rows = await queryRows(container, { entity, fields, filters }, purchaseSchema)
  return rows.map((row) => [row.id, toBuyer(row)])
}

function toBuyer(row: z.infer<typeof purchaseSchema>): SibsBuyer {
  const names = NAMED.map((part) => [row[part]?.first_name, row[part]?.last_name].join(" ").trim())
  return {
    name: names.find(Boolean) ?? null,
    email: row.email ?? null,
    customer_id: row.customer_id ?? null,
  }
}
