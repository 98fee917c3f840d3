import { z } from "@medusajs/framework/zod"
import express, { type ErrorRequestHandler } from "express"
import { once } from "node:events"
import { createServer } from "node:http"
import path from "node:path"
import { bodyOf, UnexpectedReply } from "../clients/http"
import type { Shopper } from "../clients/shopper"
import { listen, loopbackUrl } from "../launcher/ports"
import { renderOrder, renderShop } from "./pages"
import { choiceSchema, orderSchema } from "./schemas"

export interface ShopOptions {
  shopper: Shopper
  simulatorUrl: string
  port?: number
}

export interface Shop {
  url: string
  /** For the plugin's `return_url` setting. */
  returnUrl: string
  close(): Promise<void>
}

const refusalSchema = z.union([
  z.object({ message: z.string() }),
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error),
])

/** The least that a storefront needs: complete the cart, then redirect to `pay_url`. */
export async function startShop({ shopper, simulatorUrl, port }: ShopOptions): Promise<Shop> {
  const links = { simulatorUrl, adminUrl: `${shopper.url}/app` }
  const app = express()
  app.use(express.static(path.join(__dirname, "public")))

  app.get("/", (_request, response) => {
    response.send(renderShop(links))
  })

  app.post("/", express.urlencoded(), async (request, response) => {
    const choice = choiceSchema.parse(request.body)
    const phone = (choice.method === "mbway" && choice.phone) || undefined
    try {
      const { payUrl } = await shopper.buy(choice.method, { product: choice.product, phone })
      response.redirect(303, payUrl)
    } catch (error) {
      response.status(400).send(renderShop(links, { choice, error: explain(error) }))
    }
  })

  app.get("/order", async (request, response) => {
    const { order_id } = z.object({ order_id: z.string().regex(/^\w+$/) }).parse(request.query)
    const reply = shopper.get(
      `/store/orders/${order_id}?fields=display_id,total,status,payment_status`
    )
    response.send(renderOrder(links, (await bodyOf(reply, orderSchema)).order))
  })

  const showError: ErrorRequestHandler = (error, _request, response, _next) => {
    response.status(400).send(renderShop(links, { error: explain(error) }))
  }
  app.use(showError)

  const server = createServer(app)
  const url = loopbackUrl(await listen(server, port))
  return {
    url,
    returnUrl: `${url}/order`,
    async close() {
      const closed = once(server.close(), "close")
      server.closeAllConnections()
      await closed
    },
  }
}

function explain(error: unknown): string {
  if (error instanceof z.ZodError) return "That request was not understood. Please start again."
  if (!(error instanceof UnexpectedReply)) return "The store did not answer. Please try again."
  return refusalSchema.safeParse(error.reply.body).data?.message ?? error.message
}
