import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { createProductsWorkflow } from "@medusajs/medusa/core-flows"
import { first } from "./first"
import { PRODUCTS, UNITS_IN_STOCK } from "./fixtures"
import type { Shipping } from "./seed-shipping"

export async function seedProducts(
  container: MedusaContainer,
  { salesChannelId, shippingProfileId, stockLocationId }: Shipping & { salesChannelId: string }
): Promise<void> {
  const products = container.resolve(Modules.PRODUCT)
  const inventory = container.resolve(Modules.INVENTORY)

  for (const { price, ...product } of PRODUCTS) {
    const sku = product.handle
    if ((await products.listProducts({ handle: product.handle })).length === 0) {
      await createProductsWorkflow(container).run({
        input: {
          products: [
            {
              ...product,
              status: "published",
              shipping_profile_id: shippingProfileId,
              sales_channels: [{ id: salesChannelId }],
              options: [{ title: "Size", values: ["Standard"] }],
              variants: [
                {
                  title: "Standard",
                  sku,
                  manage_inventory: true,
                  options: { Size: "Standard" },
                  prices: [{ currency_code: "eur", amount: price }],
                },
              ],
            },
          ],
        },
      })
    }

    const item = first(await inventory.listInventoryItems({ sku }), `stock item for ${sku}`)
    const level = { inventory_item_id: item.id, location_id: stockLocationId }
    if ((await inventory.listInventoryLevels(level)).length === 0) {
      await inventory.createInventoryLevels({ ...level, stocked_quantity: UNITS_IN_STOCK })
    }
  }
}
