import { z } from "@medusajs/framework/zod"
import { first } from "../../demo/store/first"
import { PRODUCTS, PROVIDER_IDS, type Method, type ProductHandle } from "../../demo/store/fixtures"
import type { Admin } from "./admin"
import { Catalog, type Currency } from "./catalog"
import { bodyOf, HttpClient, UnexpectedReply, type Reply } from "./http"

export interface CartOptions {
  /** The exact total, fractions of a cent included. Without it, the cart holds `product`. */
  total?: number
  /** By default the first one, which comes to 24.60 with VAT. */
  product?: ProductHandle
  currency?: Currency
  email?: string
  /** The first word is the first name. */
  name?: string
  /** Replaces fields of both addresses, such as `address_1`. */
  address?: Record<string, string>
}

export interface BuyOptions extends CartOptions {
  phone?: string
  /** More of the session's `data`. */
  data?: Record<string, unknown>
}

const cartSchema = z.looseObject({ id: z.string(), total: z.number() })
const sessionSchema = z.looseObject({
  id: z.string(),
  provider_id: z.string(),
  data: z.looseObject({ sibs_token: z.string().optional(), pay_url: z.string().optional() }),
})
const collectionSchema = z.object({ payment_sessions: z.array(sessionSchema) })
const placedSchema = z.object({
  order: z.object({
    id: z.string(),
    display_id: z.number(),
    payment_collections: z.array(collectionSchema),
  }),
})

export type Cart = z.infer<typeof cartSchema>
export type Session = z.infer<typeof sessionSchema>

export interface Purchase {
  orderId: string
  /** The order's number in the admin. */
  displayId: number
  cart: Cart
  /** As it is once the order is placed. */
  session: Session
  /** Both are empty for Medusa's system provider. */
  token: string
  payUrl: string
}

export type Checkout = Omit<Purchase, "orderId" | "displayId">

/** The Store API with the publishable key, and the steps of a checkout. */
export class Shopper extends HttpClient {
  private constructor(
    url: string,
    headers: Record<string, string>,
    private readonly catalog: Catalog,
    private readonly email = "shopper@example.com"
  ) {
    super(url, headers)
  }

  /** The admin only stocks the shelves; the buying goes through the Store API. */
  static async enter(admin: Admin): Promise<Shopper> {
    const headers = { "x-publishable-api-key": await admin.publishableKey() }
    return new Shopper(admin.url, headers, new Catalog(admin))
  }

  /** The same shop as a logged-in customer, who is registered the first time. */
  async logIn(login: { email: string; password: string }): Promise<Shopper> {
    const enter = async (path: string): Promise<Shopper> => {
      const { token } = await bodyOf(this.post(path, login), z.object({ token: z.string() }))
      const headers = { ...this.headers, authorization: `Bearer ${token}` }
      return new Shopper(this.url, headers, this.catalog, login.email)
    }
    try {
      return await enter("/auth/customer/emailpass")
    } catch (error) {
      if (!(error instanceof UnexpectedReply) || error.reply.status !== 401) throw error
    }
    const newcomer = await enter("/auth/customer/emailpass/register")
    const customer = { email: login.email, first_name: "Test", last_name: "Shopper" }
    await bodyOf(newcomer.post("/store/customers", customer), z.unknown())
    return enter("/auth/customer/emailpass")
  }

  async customerId(): Promise<string> {
    const schema = z.object({ customer: z.object({ id: z.string() }) })
    return (await bodyOf(this.get("/store/customers/me"), schema)).customer.id
  }

  /** A cart with its item, addresses and shipping: all but the payment. */
  async createCart(options: CartOptions = {}): Promise<Cart> {
    const { total, product = PRODUCTS[0].handle, currency = "eur" } = options
    const variantId =
      total === undefined && currency === "eur"
        ? await this.catalog.variantId(product)
        : await this.catalog.variantIdPricedAt(total ?? PRODUCTS[0].price, currency)
    const address = addressFor(options)
    const withCart = z.object({ cart: cartSchema })

    const creation = this.post("/store/carts", {
      region_id: await this.catalog.regionId(currency),
      email: options.email ?? this.email,
      shipping_address: address,
      billing_address: address,
      items: [{ variant_id: variantId, quantity: 1 }],
    })
    const { cart } = await bodyOf(creation, withCart)
    const shipping = this.post(`/store/carts/${cart.id}/shipping-methods`, {
      option_id: await this.catalog.shippingOptionId(),
    })
    return (await bodyOf(shipping, withCart)).cart
  }

  /** Gives Medusa's reply, so that a refusal can be read. */
  async createSession(
    cartId: string,
    method: Method,
    data: Record<string, unknown> = {}
  ): Promise<Reply> {
    const { payment_collection } = await bodyOf(
      this.post("/store/payment-collections", { cart_id: cartId }),
      z.object({ payment_collection: z.object({ id: z.string() }) })
    )
    return this.post(`/store/payment-collections/${payment_collection.id}/payment-sessions`, {
      provider_id: PROVIDER_IDS[method],
      data,
    })
  }

  /** Gives Medusa's reply, whose order has its payment sessions. */
  complete(cartId: string): Promise<Reply> {
    const fields = encodeURIComponent("+display_id,*payment_collections.payment_sessions")
    return this.post(`/store/carts/${cartId}/complete?fields=${fields}`)
  }

  /** The whole checkout. Throws `UnexpectedReply` unless it ends with an order. */
  async buy(method: Method, { phone, data, ...options }: BuyOptions = {}): Promise<Purchase> {
    const cart = await this.createCart(options)
    await bodyOf(this.createSession(cart.id, method, { phone, ...data }), z.unknown())

    const reply = await this.complete(cart.id)
    const placed = placedSchema.safeParse(reply.body)
    if (!placed.success) throw new UnexpectedReply(reply)

    const { id, display_id, payment_collections } = placed.data.order
    const sessions = payment_collections.flatMap((collection) => collection.payment_sessions)
    const session = first(sessions, "payment session")
    const { sibs_token: token = "", pay_url: payUrl = "" } = session.data
    return { orderId: id, displayId: display_id, cart, session, token, payUrl }
  }

  /** The checkout up to the redirect, with the cart left for the plugin to complete. */
  async payFirst(method: Method, { phone, data, ...options }: BuyOptions = {}): Promise<Checkout> {
    const cart = await this.createCart(options)
    const { payment_collection } = await bodyOf(
      this.createSession(cart.id, method, { pay_first: true, phone, ...data }),
      z.object({ payment_collection: collectionSchema })
    )
    const session = first(payment_collection.payment_sessions, "payment session")
    const { sibs_token: token = "", pay_url: payUrl = "" } = session.data
    return { cart, session, token, payUrl }
  }
}

function addressFor({ name = "Test Shopper", currency, address }: CartOptions): object {
  const [firstName, ...lastNames] = name.split(" ")
  return {
    first_name: firstName,
    last_name: lastNames.join(" "),
    address_1: "Rua do Exemplo 1",
    city: "Lisboa",
    postal_code: "1100-148",
    country_code: currency === "usd" ? "us" : "pt",
    ...address,
  }
}
