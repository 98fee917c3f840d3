import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { queryRows } from "./query"

const text = z.string().nullish()
const customerSchema = z.object({ first_name: text, last_name: text, email: text })

/** What SIBS is to call a customer. Null if there is no such customer, or no longer. */
export async function readCustomerName(
  container: MedusaContainer,
  id: string
): Promise<string | null> {
  const query = { entity: "customer", fields: Object.keys(customerSchema.shape), filters: { id } }
  const [customer] = await queryRows(container, query, customerSchema)
  if (!customer) return null
  const name = [customer.first_name, customer.last_name].join(" ").trim()
  return name || customer.email || id
}
