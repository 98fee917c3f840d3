import { z } from "@medusajs/framework/zod"
import { bodyOf } from "../../harness/clients/http"
import type { Shopper } from "../../harness/clients/shopper"
import { METHODS } from "../../src/domain/shared/vocabulary"
import { first } from "../store/first"
import type { ProductHandle } from "../store/fixtures"
import { Account } from "./account"
import {
  cartSchema,
  collectionSchema,
  orderSchema,
  paymentSchema,
  type Choice,
  type SavedMethod,
  type ShopCart,
  type ShopOrder,
} from "./schemas"

const CART_FIELDS = encodeURIComponent("+completed_at,+items.total")
const ORDER_FIELDS = "display_id,total,status,payment_status,*payment_collections.payment_sessions"
const PHONE = "912 345 678"

/** The shop's calls to the Store API. `checkOut` is all that a storefront adds for SIBS. */
export class Storefront {
  /** Null for a guest. */
  readonly account: Account | null

  constructor(private readonly shopper: Shopper) {
    this.account = shopper.headers.authorization ? new Account(shopper) : null
  }

  async savedMethods(): Promise<SavedMethod[] | null> {
    return this.account && this.account.list()
  }

  /** Null also for a cart that the plugin completed while the shopper was away. */
  async openCart(id: string | undefined): Promise<ShopCart | null> {
    if (!id) return null
    const reply = await this.shopper.get(`/store/carts/${id}?fields=${CART_FIELDS}`)
    if (reply.status === 404) return null
    const { cart } = await bodyOf(reply, z.object({ cart: cartSchema }))
    return cart.completed_at || cart.items.length === 0 ? null : cart
  }

  /** Gives the cart's id. A new cart comes with a made-up address and free shipping. */
  async addItem(cart: ShopCart | null, product: ProductHandle): Promise<string> {
    if (!cart) return (await this.shopper.createCart({ product, address: { phone: PHONE } })).id

    const { products } = await bodyOf(
      this.shopper.get(`/store/products?handle=${product}&fields=variants.id`),
      z.object({ products: z.array(z.object({ variants: z.array(z.object({ id: z.string() })) })) })
    )
    const item = { variant_id: first(first(products, product).variants, "variant").id, quantity: 1 }
    await bodyOf(this.shopper.post(`/store/carts/${cart.id}/line-items`, item), z.unknown())
    return cart.id
  }

  async removeItem(cart: ShopCart, itemId: string): Promise<void> {
    await bodyOf(this.shopper.delete(`/store/carts/${cart.id}/line-items/${itemId}`), z.unknown())
  }

  /** Gives the address to send the shopper to. */
  async checkOut(cart: ShopCart, choice: Choice): Promise<string> {
    const { flow, lang, email, phone } = choice
    await bodyOf(this.shopper.post(`/store/carts/${cart.id}`, { email }), z.unknown())
    // The cart may be from before the login.
    if (this.account) {
      await bodyOf(this.shopper.post(`/store/carts/${cart.id}/customer`), z.unknown())
    }

    const saved = (await this.savedMethods())?.find(({ id }) => id === choice.method)
    const method = saved?.method ?? z.enum(METHODS).parse(choice.method)
    const data = {
      lang,
      ...(flow === "pay_first" ? { pay_first: true } : { phone }),
      ...(saved ? { payment_method: saved.id } : { setup_future_usage: choice.save }),
    }
    const { payment_collection } = await bodyOf(
      this.shopper.createSession(cart.id, method, data),
      z.object({ payment_collection: collectionSchema })
    )
    if (flow === "order_first") {
      // A refusal, such as of a phone without MB WAY, can also come as a 200 that has the cart.
      const { error } = await bodyOf(
        this.shopper.complete(cart.id),
        z.object({ error: z.object({ message: z.string() }).optional() })
      )
      if (error) throw new CheckoutRefused(error.message)
    }
    return z.url().parse(payment_collection.payment_sessions[0]?.data.pay_url)
  }

  async order(id: string): Promise<ShopOrder> {
    const { order } = await bodyOf(
      this.shopper.get(`/store/orders/${id}?fields=${ORDER_FIELDS}`),
      z.object({ order: orderSchema })
    )
    const token = order.payment_collections[0]?.payment_sessions[0]?.data.sibs_token
    if (!token) return order

    const { payment } = await bodyOf(
      this.shopper.get(`/store/sibs/payments/${token}`),
      z.object({ payment: paymentSchema })
    )
    return { ...order, payment }
  }
}

export class CheckoutRefused extends Error {}
