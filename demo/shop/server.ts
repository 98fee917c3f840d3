import { z } from "@medusajs/framework/zod"
import express, { type ErrorRequestHandler, type Express, type Request } from "express"
import { once } from "node:events"
import { createServer } from "node:http"
import path from "node:path"
import { UnexpectedReply } from "../../harness/clients/http"
import { readInbox } from "../../harness/clients/inbox"
import type { Shopper } from "../../harness/clients/shopper"
import { listen, loopbackUrl } from "../../harness/launcher/ports"
import { CUSTOMER_LOGIN } from "../store/fixtures"
import { Pages } from "./pages"
import { choiceSchema, idSchema, mandateSchema, productSchema, type ShopCart } from "./schemas"
import { CheckoutRefused, Storefront } from "./storefront"

export interface ShopOptions {
  shopper: Shopper
  simulatorUrl: string
  /** The store's, where its e-mails are delivered. */
  databaseUrl: string
  port?: number
}

export interface Shop {
  url: string
  /** What the plugin needs to know of this shop. */
  settings: { return_url: string; cancel_url: string }
  close(): Promise<void>
}

const CART_COOKIE = "demo_cart_id"
/** The demo has one customer, so this says only that they are logged in. */
const LOGIN_COOKIE = "demo_logged_in"

const refusalSchema = z.object({ message: z.string() })

export async function startShop(options: ShopOptions): Promise<Shop> {
  const server = createServer(createApp(options))
  const url = loopbackUrl(await listen(server, options.port))
  return {
    url,
    settings: { return_url: `${url}/order/{order_id}`, cancel_url: `${url}/cancelled` },
    async close() {
      const closed = once(server.close(), "close")
      server.closeAllConnections()
      await closed
    },
  }
}

function createApp({ shopper, simulatorUrl, databaseUrl }: ShopOptions): Express {
  const guest = new Storefront(shopper)
  let customer: Storefront | null = null
  const storefrontOf = (request: Request): Storefront =>
    (cookieOf(request, LOGIN_COOKIE) && customer) || guest
  const pages = new Pages({ simulatorUrl, adminUrl: `${shopper.url}/app` })
  const cartOf = (request: Request): Promise<ShopCart | null> =>
    guest.openCart(cookieOf(request, CART_COOKIE))
  const savedOf = (request: Request) => storefrontOf(request).savedMethods()

  const app = express()
  app.use(express.static(path.join(__dirname, "public")), express.urlencoded())

  app.get("/", (_request, response) => {
    response.send(pages.products())
  })

  app.post("/cart/add/:product", async (request, response) => {
    const product = productSchema.parse(request.params.product)
    const cartId = await guest.addItem(await cartOf(request), product)
    // Lax, because a Strict cookie is left out when the shopper comes back from another site.
    response.cookie(CART_COOKIE, cartId, { httpOnly: true, sameSite: "lax" }).redirect(303, "/cart")
  })

  app.post("/cart/remove/:item", async (request, response) => {
    const cart = await cartOf(request)
    if (cart) await guest.removeItem(cart, idSchema.parse(request.params.item))
    response.redirect(303, "/cart")
  })

  app.get("/cart", async (request, response) => {
    response.send(pages.cart(await cartOf(request), { saved: await savedOf(request) }))
  })

  app.post("/cart", async (request, response) => {
    const choice = choiceSchema.parse(request.body)
    const cart = await cartOf(request)
    try {
      response.redirect(303, cart ? await storefrontOf(request).checkOut(cart, choice) : "/cart")
    } catch (error) {
      response
        .status(400)
        .send(pages.cart(cart, { choice, saved: await savedOf(request), error: explain(error) }))
    }
  })

  app.get("/order/:id", async (request, response) => {
    response.send(pages.order(await guest.order(idSchema.parse(request.params.id))))
  })

  app.get("/cancelled", async (request, response) => {
    response.send(
      pages.cart(await cartOf(request), { saved: await savedOf(request), wasCancelled: true })
    )
  })

  app.get("/account", async (request, response) => {
    response.send(pages.account(await savedOf(request)))
  })

  app.post("/account/log-in", async (_request, response) => {
    customer = new Storefront(await shopper.logIn(CUSTOMER_LOGIN))
    response
      .cookie(LOGIN_COOKIE, "yes", { httpOnly: true, sameSite: "lax" })
      .redirect(303, "/account")
  })

  app.post("/account/log-out", (_request, response) => {
    response.clearCookie(LOGIN_COOKIE).clearCookie(CART_COOKIE).redirect(303, "/account")
  })

  app.post("/account/mbway", async (request, response) => {
    const { phone, usage } = mandateSchema.parse(request.body)
    try {
      await storefrontOf(request).account?.setUpMbway(phone, usage)
      response.redirect(303, "/account")
    } catch (error) {
      response.status(400).send(pages.account(await savedOf(request), explain(error)))
    }
  })

  app.post("/account/remove/:id", async (request, response) => {
    await storefrontOf(request).account?.remove(idSchema.parse(request.params.id))
    response.redirect(303, "/account")
  })

  app.get("/inbox", async (request, response) => {
    response.send(pages.inbox(await readInbox(databaseUrl), Number(request.query.id)))
  })

  const showError: ErrorRequestHandler = (error, _request, response, _next) => {
    response.status(400).send(pages.products(explain(error)))
  }
  return app.use(showError)
}

function cookieOf({ headers }: Request, name: string): string | undefined {
  return headers.cookie?.match(`(?:^|; )${name}=(\\w+)`)?.[1]
}

function explain(error: unknown): string {
  if (error instanceof CheckoutRefused) return error.message
  if (error instanceof z.ZodError) return "That request was not understood. Please start again."
  if (!(error instanceof UnexpectedReply)) return "The store did not answer. Please try again."
  return refusalSchema.safeParse(error.reply.body).data?.message ?? error.message
}
