import { z } from "@medusajs/framework/zod"
import { first } from "../../demo/store/first"
import { ADMIN_LOGIN } from "../../demo/store/fixtures"
import type { Simulator } from "../../src/simulator"
import { bodyOf, HttpClient } from "./http"

const ORDER_FIELDS = "+payment_status,+total,*payment_collections.payments.captures"

const orderSchema = z.looseObject({
  id: z.string(),
  display_id: z.number(),
  status: z.string(),
  payment_status: z.string(),
  total: z.number(),
})

export type Order = z.infer<typeof orderSchema>

/** The Admin API, logged in. */
export class Admin extends HttpClient {
  static async logIn(storeUrl: string): Promise<Admin> {
    const { token } = await bodyOf(
      new HttpClient(storeUrl).post("/auth/user/emailpass", ADMIN_LOGIN),
      z.object({ token: z.string() })
    )
    return new Admin(storeUrl, { authorization: `Bearer ${token}` })
  }

  /** With its summary, payments, captures and refunds. */
  async order(id: string): Promise<Order> {
    const request = this.get(`/admin/orders/${id}?fields=${encodeURIComponent(ORDER_FIELDS)}`)
    return (await bodyOf(request, z.object({ order: orderSchema }))).order
  }

  /** An order of 24.60 that the shop makes for a customer, and nobody has been asked to pay. */
  async placeUnpaidOrder(customerId: string): Promise<string> {
    const draft = this.post("/admin/draft-orders", {
      customer_id: customerId,
      region_id: await this.firstId("/admin/regions?currency_code=eur", "regions"),
      shipping_address: { address_1: "Rua do Exemplo 1", city: "Lisboa", country_code: "pt" },
      items: [{ title: "A month of sardines", quantity: 1, unit_price: 20 }],
    })
    const schema = z.object({ draft_order: z.object({ id: z.string() }) })
    const { id } = (await bodyOf(draft, schema)).draft_order
    await bodyOf(this.post(`/admin/draft-orders/${id}/convert-to-order`), z.unknown())
    return id
  }

  /** The id of the first row of a list such as `/admin/regions`. */
  async firstId(path: string, listName: string): Promise<string> {
    const body = await bodyOf(this.get(path), z.record(z.string(), z.unknown()))
    return first(z.array(z.object({ id: z.string() })).parse(body[listName]), listName).id
  }

  async publishableKey(): Promise<string> {
    const { api_keys } = await bodyOf(
      this.get("/admin/api-keys?type=publishable&order=created_at"),
      z.object({ api_keys: z.array(z.object({ token: z.string() })) })
    )
    return first(api_keys, "publishable key").token
  }

  /** Saves the simulator's address and credentials, and any other `settings`, as a merchant would. */
  async connectSimulator(
    { url, credentials }: Pick<Simulator, "url" | "credentials">,
    settings: Record<string, unknown> = {}
  ): Promise<void> {
    const request = this.post("/admin/sibs/settings", {
      root_url: url,
      terminal_id: credentials.terminalId,
      client_id: credentials.clientId,
      bearer_token: credentials.bearerToken,
      webhook_key: credentials.webhookKey,
      multibanco_entity: credentials.multibancoEntity,
      ...settings,
    })
    await bodyOf(request, z.unknown())
  }
}
