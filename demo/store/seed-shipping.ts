import type { MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils"
import { createShippingOptionsWorkflow } from "@medusajs/medusa/core-flows"
import { first } from "./first"

export interface Shipping {
  stockLocationId: string
  shippingProfileId: string
}

const PROVIDER_ID = "manual_manual"

/** One warehouse, with free delivery to Portugal. */
export async function seedShipping(
  container: MedusaContainer,
  salesChannelId: string
): Promise<Shipping> {
  const locations = container.resolve(Modules.STOCK_LOCATION)
  const fulfillment = container.resolve(Modules.FULFILLMENT)

  const [existingLocation] = await locations.listStockLocations({ name: "Warehouse" })
  const location = existingLocation ?? (await locations.createStockLocations({ name: "Warehouse" }))

  const [existingProfile] = await fulfillment.listShippingProfiles({ type: "default" })
  const profile =
    existingProfile ??
    (await fulfillment.createShippingProfiles({ name: "Default", type: "default" }))

  const [existingSet] = await fulfillment.listFulfillmentSets(
    { name: "Delivery" },
    { relations: ["service_zones"] }
  )
  const set =
    existingSet ??
    (await fulfillment.createFulfillmentSets({
      name: "Delivery",
      type: "shipping",
      service_zones: [{ name: "Portugal", geo_zones: [{ type: "country", country_code: "pt" }] }],
    }))

  const atLocation = { [Modules.STOCK_LOCATION]: { stock_location_id: location.id } }
  await container.resolve(ContainerRegistrationKeys.LINK).create([
    { [Modules.SALES_CHANNEL]: { sales_channel_id: salesChannelId }, ...atLocation },
    { ...atLocation, [Modules.FULFILLMENT]: { fulfillment_provider_id: PROVIDER_ID } },
    { ...atLocation, [Modules.FULFILLMENT]: { fulfillment_set_id: set.id } },
  ])

  if ((await fulfillment.listShippingOptions()).length === 0) {
    await createShippingOptionsWorkflow(container).run({
      input: [
        {
          name: "Free delivery",
          price_type: "flat",
          provider_id: PROVIDER_ID,
          service_zone_id: first(set.service_zones, "service zone").id,
          shipping_profile_id: profile.id,
          type: { label: "Standard", code: "standard" },
          // Dollars too, for carts that the plugin must refuse.
          prices: ["eur", "usd"].map((currency_code) => ({ currency_code, amount: 0 })),
        },
      ],
    })
  }
  return { stockLocationId: location.id, shippingProfileId: profile.id }
}
