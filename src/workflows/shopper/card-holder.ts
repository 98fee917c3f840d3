import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { queryRows } from "../../modules/sibs/medusa/query"
import { notAllowed } from "../../modules/sibs/refusals"
import type { Address, CardHolder } from "../../domain/payer"

const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() || null)
const addressSchema = z.object({
  first_name: text,
  last_name: text,
  address_1: text,
  address_2: text,
  city: text,
  postal_code: text,
  country_code: text,
})
const orderSchema = z.object({
  email: text,
  billing_address: addressSchema.nullish(),
  shipping_address: addressSchema.nullish(),
})

/** Who is paying, as SIBS needs it for 3-D Secure. Either address stands in for the other. */
export async function cardHolderOf(
  container: MedusaContainer,
  orderId: string
): Promise<CardHolder> {
  const fields = ["email", "billing_address.*", "shipping_address.*"]
  const query = { entity: "order", fields, filters: { id: orderId } }
  const [order] = await queryRows(container, query, orderSchema)

  const shipping = addressOf(order?.shipping_address)
  const billing = addressOf(order?.billing_address) ?? shipping
  if (!order?.email || !billing) {
    const message = "A card payment needs an e-mail, street, city and country on the order."
    throw notAllowed(message, "method_unavailable")
  }
  const names = [order.billing_address, order.shipping_address].map((address) =>
    [address?.first_name, address?.last_name].filter(Boolean).join(" ")
  )
  const name = names.find(Boolean) ?? order.email
  return { name, email: order.email, billing, shipping: shipping ?? billing }
}

function addressOf(address: z.infer<typeof addressSchema> | null | undefined): Address | null {
  if (!address?.address_1 || !address.city || !address.country_code) return null
  return {
    street1: address.address_1,
    street2: address.address_2,
    city: address.city,
    postcode: address.postal_code,
    country: address.country_code,
  }
}
