import { z } from "@medusajs/framework/zod"
import { randomUUID } from "node:crypto"
import { first } from "../../demo/store/first"
import { PRODUCTS, PROVIDER_IDS, UNTAXED_TYPE, type ProductHandle } from "../../demo/store/fixtures"
import type { Admin } from "./admin"
import { bodyOf } from "./http"

export type Currency = "eur" | "usd"

const withId = z.object({ id: z.string() })

/** Finds what a cart needs, and creates in the admin what the seed does not have. */
export class Catalog {
  private readonly ids = new Map<string, Promise<string>>()

  constructor(private readonly admin: Admin) {}

  regionId(currency: Currency): Promise<string> {
    return this.once(`region ${currency}`, async () => {
      const { regions } = await bodyOf(
        this.admin.get(`/admin/regions?currency_code=${currency}`),
        z.object({ regions: z.array(withId) })
      )
      return regions[0]?.id ?? this.createRegion(currency)
    })
  }

  variantId(handle: ProductHandle): Promise<string> {
    return this.firstId(`/admin/product-variants?sku=${handle}`, "variants")
  }

  /** An untaxed variant at this very price, which draws on the stock of the first product. */
  variantIdPricedAt(amount: number, currency: Currency): Promise<string> {
    return this.once(`variant ${amount} ${currency}`, async () => {
      const stockItemId = await this.firstId(
        `/admin/inventory-items?sku=${PRODUCTS[0].handle}`,
        "inventory_items"
      )
      const request = this.admin.post("/admin/products?fields=variants.id", {
        title: `Goods for ${amount} ${currency.toUpperCase()}`,
        handle: `goods-${randomUUID()}`,
        status: "published",
        type_id: await this.firstId(`/admin/product-types?value=${UNTAXED_TYPE}`, "product_types"),
        shipping_profile_id: await this.firstId("/admin/shipping-profiles", "shipping_profiles"),
        sales_channels: [{ id: await this.firstId("/admin/sales-channels", "sales_channels") }],
        options: [{ title: "Size", values: ["Standard"] }],
        variants: [
          {
            title: "Standard",
            options: { Size: "Standard" },
            manage_inventory: true,
            inventory_items: [{ inventory_item_id: stockItemId, required_quantity: 1 }],
            prices: [{ currency_code: currency, amount }],
          },
        ],
      })
      const { product } = await bodyOf(
        request,
        z.object({ product: z.object({ variants: z.array(withId) }) })
      )
      return first(product.variants, "new variant").id
    })
  }

  shippingOptionId(): Promise<string> {
    return this.firstId("/admin/shipping-options", "shipping_options")
  }

  private async createRegion(currency: Currency): Promise<string> {
    const request = this.admin.post("/admin/regions", {
      name: "United States",
      currency_code: currency,
      countries: ["us"],
      payment_providers: Object.values(PROVIDER_IDS),
    })
    const { region } = await bodyOf(request, z.object({ region: withId }))
    await this.deliverTo(["pt", "us"])
    return region.id
  }

  private async deliverTo(countries: string[]): Promise<void> {
    const { shipping_option } = await bodyOf(
      this.admin.get(
        `/admin/shipping-options/${await this.shippingOptionId()}?fields=*service_zone`
      ),
      z.object({
        shipping_option: z.object({
          service_zone: withId.extend({ fulfillment_set_id: z.string() }),
        }),
      })
    )
    const { id, fulfillment_set_id } = shipping_option.service_zone
    const request = this.admin.post(
      `/admin/fulfillment-sets/${fulfillment_set_id}/service-zones/${id}`,
      { geo_zones: countries.map((country_code) => ({ type: "country", country_code })) }
    )
    await bodyOf(request, z.unknown())
  }

  private firstId(path: string, listName: string): Promise<string> {
    return this.once(path, () => this.admin.firstId(path, listName))
  }

  /** Simultaneous carts share one look-up. A failed one is forgotten. */
  private once(key: string, find: () => Promise<string>): Promise<string> {
    const known = this.ids.get(key)
    if (known) return known
    const found = find()
    this.ids.set(key, found)
    found.catch(() => this.ids.delete(key))
    return found
  }
}
