import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { type Method, METHODS, providerIdOf } from "../domain/shared/vocabulary"
import type { Address, CardHolder, Payer } from "../domain/shopper/payer"
import { readPhone } from "../domain/shopper/phone"
import { issuesGiftCardsOnPlacement } from "./loyalty"
import { listOf, queryRows } from "./query"

const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() || null)
const addressSchema = z.object({
  first_name: text,
  last_name: text,
  gate: text,
  address_1: text,
  address_2: text,
  city: text,
  province: text,
  postal_code: text,
  country_code: text,
  phone: text,
})
const payerSchema = z.object({
  customer_id: text,
  email: text,
  region_id: text,
  sales_channel_id: text,
  billing_address: addressSchema.nullish(),
  shipping_address: addressSchema.nullish(),
  items: listOf(z.object({ product: z.object({ is_giftcard: z.boolean() }).nullish() })),
})
type PayerRow = z.infer<typeof payerSchema>

export async function readPayer(
  container: MedusaContainer,
  entity: "cart" | "order",
  id: string
): Promise<Payer> {
  const fields = [
    "customer_id",
    "email",
    "region_id",
    "sales_channel_id",
    "billing_address.*",
    "shipping_address.*",
  ]
  if (issuesGiftCardsOnPlacement(container)) fields.push("items.product.is_giftcard")
  const [row = payerSchema.parse({})] = await queryRows(
    container,
    { entity, fields, filters: { id } },
    payerSchema
  )

  const { billing_address: billing, shipping_address: shipping } = row
  const phones = [billing, shipping].map((address) => readPhone(address?.phone ?? ""))
  return {
    customer_id: row.customer_id,
    details: [row.email?.toLowerCase() ?? null, billing ?? null, shipping ?? null],
    region_id: row.region_id,
    sales_channel_id: row.sales_channel_id,
    country_code: (shipping?.country_code ?? billing?.country_code)?.toLowerCase() ?? null,
    phone: phones.find((reading) => "phone" in reading)?.phone ?? null,
    holder: holderOf(row),
    gets_gift_card: row.items.some(({ product }) => product?.is_giftcard),
  }
}

/** Either address stands in for the other. */
function holderOf({ email, billing_address, shipping_address }: PayerRow): CardHolder | null {
  const shipping = addressOf(shipping_address)
  const billing = addressOf(billing_address) ?? shipping
  if (!email || !billing) return null

  const names = [billing_address, shipping_address].map((address) =>
    [address?.first_name, address?.last_name].filter(Boolean).join(" ")
  )
  return { name: names.find(Boolean) ?? email, email, billing, shipping: shipping ?? billing }
}

function addressOf(address: PayerRow["billing_address"]): Address | null {
  if (!address?.address_1 || !address.city || !address.country_code) return null
  return {
    street1: address.address_1,
    street2: address.address_2,
    city: address.city,
    postcode: address.postal_code,
    country: address.country_code,
  }
}

/** Our methods that one region offers, or with no id, any that sells in euros. */
export async function listRegionMethods(
  container: MedusaContainer,
  regionId: string | null
): Promise<Method[]> {
  const filters = regionId ? { id: regionId } : { currency_code: "eur" }
  const regions = await queryRows(
    container,
    { entity: "region", fields: ["payment_providers.id"], filters },
    z.object({ payment_providers: listOf(z.object({ id: z.string() })) })
  )
  const ids = regions.flatMap((region) => region.payment_providers).map(({ id }) => id)
  return METHODS.filter((method) => ids.includes(providerIdOf(method)))
}
