import type {
  CreateCartDTO,
  CreateShippingMethodForSingleCartDTO,
  MedusaContainer,
} from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import type { Cart, CartOptions, Shopper } from "../../harness/clients/shopper"

const RELATIONS = [
  "items.tax_lines",
  "shipping_methods.tax_lines",
  "shipping_address",
  "billing_address",
]
const OWN_KEYS = /^(id|(cart|item|shipping_method)_id|(created|updated|deleted)_at|raw_.*)$/

type Contents = CreateCartDTO & { shipping_methods: CreateShippingMethodForSingleCartDTO[] }

/**
 * Filling a cart through the Store API is half of what a paid order costs, and none of it is the
 * plugin's. So only the first plain cart of each total is filled that way, and the rest copy it.
 */
export function copyPlainCarts(shop: Shopper, container: MedusaContainer): void {
  const carts = container.resolve(Modules.CART)
  const promotions = container.resolve(Modules.PROMOTION)
  const fill = shop.createCart.bind(shop)
  const originals = new Map<string, string>()

  async function copy(original: string): Promise<Cart> {
    const { shipping_methods, ...rest } = JSON.parse(original) as Contents
    const { id } = await carts.createCarts(rest)
    await carts.addShippingMethods(id, shipping_methods)
    return ((await shop.get(`/store/carts/${id}`)).body as { cart: Cart }).cart
  }

  shop.createCart = async ({ total, product, ...others }: CartOptions = {}) => {
    const isPlain =
      Object.values(others).every((value) => value === undefined) &&
      (await promotions.listPromotions({ is_automatic: true }, { take: 1 })).length === 0
    const key = `${total} ${product}`
    const original = isPlain && originals.get(key)
    if (original) return copy(original)

    const cart = await fill({ total, product, ...others })
    if (isPlain) {
      const filled = await carts.retrieveCart(cart.id, { relations: RELATIONS })
      const contents = (name: string, value: unknown) => (OWN_KEYS.test(name) ? undefined : value)
      originals.set(key, JSON.stringify(filled, contents))
    }
    return cart
  }
}
