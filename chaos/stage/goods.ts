import { z } from "@medusajs/framework/zod"
import type { Admin } from "../../demo/clients/admin"
import { bodyOf } from "../../demo/clients/http"
import { first } from "../../demo/store/first"

export interface Goods {
  regionId: string
  variantId: string
}

/** With VAT most totals have a fraction of a cent. It needs no shipping, which keeps carts quick. */
export async function stockGoods(admin: Admin): Promise<Goods> {
  const request = admin.post("/admin/products?fields=variants.id", {
    title: "Postcard by e-mail",
    status: "published",
    sales_channels: [{ id: await admin.firstId("/admin/sales-channels", "sales_channels") }],
    options: [{ title: "Size", values: ["Standard"] }],
    variants: [
      {
        title: "Standard",
        options: { Size: "Standard" },
        manage_inventory: false,
        prices: [{ currency_code: "eur", amount: 3.37 }],
      },
    ],
  })
  const variants = z.array(z.object({ id: z.string() }))
  const { product } = await bodyOf(request, z.object({ product: z.object({ variants }) }))
  return {
    regionId: await admin.firstId("/admin/regions?currency_code=eur", "regions"),
    variantId: first(product.variants, "new variant").id,
  }
}
