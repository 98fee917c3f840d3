import { z } from "@medusajs/framework/zod"
import type { Admin } from "../../harness/clients/admin"
import { bodyOf, HttpClient } from "../../harness/clients/http"
import type { Simulator } from "../../src/simulator"

export const ADDRESS = {
  first_name: "Test",
  last_name: "Shopper",
  address_1: "Rua do Exemplo 1",
  city: "Lisboa",
  country_code: "pt",
}

/** A sales channel, with a terminal of its own. */
export interface Channel {
  id: string
  /** The Store API, with the channel's key. */
  shop: HttpClient
  /** A cart that lacks only its payment, for others to copy. */
  cartId: string
}

export interface Goods {
  regionId: string
  variantId: string
  /** Of shipping, and of stock. */
  profileId: string
  locationId: string
  channels: Channel[]
  /** Only one who is logged in can save a way to pay. */
  customer: { id: string; headers: Record<string, string> }
}

const withId = z.looseObject({ id: z.string(), token: z.string().optional() })

async function create(
  client: HttpClient,
  path: string,
  name: string,
  body: object
): Promise<z.infer<typeof withId>> {
  const reply = await bodyOf(client.post(path, body), z.record(z.string(), z.unknown()))
  return withId.parse(reply[name])
}

export function productOf(
  title: string,
  profileId: string,
  channelIds: string[],
  stockId: string
): object {
  return {
    title,
    status: "published",
    shipping_profile_id: profileId,
    sales_channels: channelIds.map((id) => ({ id })),
    options: [{ title: "Size", values: ["Standard"] }],
    variants: [
      {
        title: "Standard",
        options: { Size: "Standard" },
        manage_inventory: true,
        inventory_items: [{ inventory_item_id: stockId, required_quantity: 1 }],
        prices: [{ currency_code: "eur", amount: 3.37 }],
      },
    ],
  }
}

/** One product with stock and shipping, in two channels. With VAT its totals have fractions of a cent. */
export async function stockGoods(admin: Admin, simulator: Simulator): Promise<Goods> {
  const main = {
    id: await admin.firstId("/admin/sales-channels", "sales_channels"),
    key: await admin.publishableKey(),
  }
  const both = [main, await openOutlet(admin, simulator)]
  const stockId = await admin.firstId("/admin/inventory-items", "inventory_items")
  const profileId = await admin.firstId("/admin/shipping-profiles", "shipping_profiles")
  const locationId = await admin.firstId("/admin/stock-locations", "stock_locations")
  const postcard = productOf(
    "Postcard",
    profileId,
    both.map(({ id }) => id),
    stockId
  )
  const product = await create(admin, "/admin/products?fields=id", "product", postcard)
  const variantId = await admin.firstId(`/admin/products/${product.id}/variants`, "variants")
  const regionId = await admin.firstId("/admin/regions?currency_code=eur", "regions")
  const option_id = await admin.firstId("/admin/shipping-options", "shipping_options")

  const channels = both.map(async ({ id, key }): Promise<Channel> => {
    const shop = new HttpClient(admin.url, { "x-publishable-api-key": key })
    const cart = await create(shop, "/store/carts?fields=id", "cart", {
      region_id: regionId,
      email: `${id}@example.com`.toLowerCase(),
      shipping_address: ADDRESS,
      billing_address: ADDRESS,
      items: [{ variant_id: variantId, quantity: 1 }],
    })
    await create(shop, `/store/carts/${cart.id}/shipping-methods?fields=id`, "cart", { option_id })
    return { id, shop, cartId: cart.id }
  })
  const customer = await register(admin.url, main.key)
  return {
    regionId,
    variantId,
    profileId,
    locationId,
    channels: await Promise.all(channels),
    customer,
  }
}

async function register(url: string, key: string): Promise<Goods["customer"]> {
  const login = { email: "customer@example.com", password: "demo-password" }
  async function headersFrom(path: string): Promise<Record<string, string>> {
    const reply = new HttpClient(url).post(`/auth/customer/emailpass${path}`, login)
    const { token } = await bodyOf(reply, z.object({ token: z.string() }))
    return { authorization: `Bearer ${token}` }
  }
  const headers = { ...(await headersFrom("/register")), "x-publishable-api-key": key }
  const { first_name, last_name } = ADDRESS
  const person = { email: login.email, first_name, last_name }
  const { id } = await create(new HttpClient(url, headers), "/store/customers", "customer", person)
  return { id, headers: await headersFrom("") }
}

async function openOutlet(admin: Admin, sibs: Simulator): Promise<{ id: string; key: string }> {
  const name = "Outlet"
  const { id } = await create(admin, "/admin/sales-channels", "sales_channel", { name })
  const key = await create(admin, "/admin/api-keys", "api_key", {
    title: name,
    type: "publishable",
  })
  const locationId = await admin.firstId("/admin/stock-locations", "stock_locations")
  for (const owner of [`api-keys/${key.id}`, `stock-locations/${locationId}`]) {
    await bodyOf(admin.post(`/admin/${owner}/sales-channels`, { add: [id] }), z.unknown())
  }

  const terminal = await sibs.control.addTerminal()
  await create(admin, "/admin/sibs/accounts", "account", {
    name,
    sales_channel_ids: [id],
    root_url: sibs.url,
    terminal_id: terminal.terminalId,
    client_id: terminal.clientId,
    bearer_token: terminal.bearerToken,
    webhook_key: terminal.webhookKey,
    multibanco_entity: terminal.multibancoEntity,
  })
  return { id, key: key.token ?? "" }
}
