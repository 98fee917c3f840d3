import { z } from "@medusajs/framework/zod"
import { randomUUID } from "node:crypto"
import { PROVIDER_IDS } from "../../demo/store/fixtures"
import { Catalog } from "../../harness/clients/catalog"
import { bodyOf, type Reply } from "../../harness/clients/http"
import type { Surroundings } from "./surroundings"

export type OfOrder = { orderId: string }

const withId = z.object({ id: z.string() })
const itemsSchema = z.array(withId.extend({ variant_id: z.string(), quantity: z.number() }))
const summarySchema = z.object({ pending_difference: z.number() })

/** A merchant's steps in Medusa's own Admin API. Those that give a `Reply` may be refused. */
export function merchantOf(store: Surroundings) {
  const post = (path: string, body?: object) => bodyOf(store.admin.post(path, body), z.unknown())
  const catalog = () => new Catalog(store.admin)
  const salesChannelId = () => store.admin.firstId("/admin/sales-channels", "sales_channels")

  async function create(path: string, name: string, body: object): Promise<string> {
    const reply = await bodyOf(store.admin.post(path, body), z.record(z.string(), z.unknown()))
    return withId.parse(reply[name]).id
  }

  const itemsOf = async ({ orderId }: OfOrder) =>
    itemsSchema.parse((await store.admin.order(orderId)).items)
  const allItemsOf = async (order: OfOrder) =>
    (await itemsOf(order)).map(({ id, quantity }) => ({ id, quantity }))

  const openEdit = ({ orderId }: OfOrder): Promise<Reply> =>
    store.admin.post("/admin/order-edits", { order_id: orderId })

  async function fulfil(order: OfOrder): Promise<void> {
    await post(`/admin/orders/${order.orderId}/fulfillments`, { items: await allItemsOf(order) })
  }

  async function addCollection({ orderId }: OfOrder, amount: number): Promise<string> {
    return create("/admin/payment-collections", "payment_collection", { order_id: orderId, amount })
  }

  /** Gives the token of the session's link. */
  async function addSession(collectionId: string): Promise<string> {
    const path = `/admin/payment-collections/${collectionId}/payment-sessions?fields=*payment_sessions`
    const session = z.object({ data: z.object({ sibs_token: z.string() }) })
    const { payment_collection } = await bodyOf(
      store.admin.post(path, { provider_id: PROVIDER_IDS.multibanco }),
      z.object({ payment_collection: z.object({ payment_sessions: z.tuple([session]) }) })
    )
    return payment_collection.payment_sessions[0].data.sibs_token
  }

  return {
    openEdit,
    fulfil,
    addCollection,
    addSession,

    /** What Medusa says that the order still owes, in euros. */
    owed: async ({ orderId }: OfOrder) =>
      summarySchema.parse((await store.admin.order(orderId)).summary).pending_difference,

    async giveNumber({ orderId }: OfOrder, custom_display_id: string): Promise<void> {
      await store.sql(`update "order" set custom_display_id = $1 where id = $2`, [
        custom_display_id,
        orderId,
      ])
    },

    /** Changes the order's first item, and confirms the edit. */
    async edit(order: OfOrder, change: { quantity?: number; unit_price?: number }): Promise<void> {
      const [{ id, quantity }] = await itemsOf(order)
      const edit = `/admin/order-edits/${order.orderId}`
      await bodyOf(openEdit(order), z.unknown())
      await post(`${edit}/items/item/${id}`, { quantity, ...change })
      await post(`${edit}/request`)
      await post(`${edit}/confirm`)
    },

    /** Adds a tin of sardines by an edit. */
    async addItem(order: OfOrder): Promise<void> {
      const edit = `/admin/order-edits/${order.orderId}`
      const item = { variant_id: await catalog().variantId("sardines"), quantity: 1 }
      await bodyOf(openEdit(order), z.unknown())
      await post(`${edit}/items`, { items: [item] })
      await post(`${edit}/request`)
      await post(`${edit}/confirm`)
    },

    addCreditLine: ({ orderId }: OfOrder, amount: number): Promise<Reply> =>
      store.admin.post(`/admin/orders/${orderId}/credit-lines`, {
        amount,
        reference: "goodwill",
        reference_id: randomUUID(),
      }),

    /** A draft order of 24.60. */
    async draft(): Promise<OfOrder> {
      const address = {
        first_name: "Test",
        last_name: "Shopper",
        address_1: "Rua do Exemplo 1",
        city: "Lisboa",
        postal_code: "1100-148",
        country_code: "pt",
      }
      const orderId = await create("/admin/draft-orders", "draft_order", {
        email: "shopper@example.com",
        region_id: await catalog().regionId("eur"),
        sales_channel_id: await salesChannelId(),
        billing_address: address,
        shipping_address: address,
        items: [{ variant_id: await catalog().variantId("sardines"), quantity: 1 }],
      })
      return { orderId }
    },

    convert: ({ orderId }: OfOrder) => post(`/admin/draft-orders/${orderId}/convert-to-order`),
    complete: ({ orderId }: OfOrder) => post(`/admin/orders/${orderId}/complete`),
    cancel: ({ orderId }: OfOrder): Promise<Reply> =>
      store.admin.post(`/admin/orders/${orderId}/cancel`),

    markAsPaid: ({ orderId }: OfOrder, collectionId: string): Promise<Reply> =>
      store.admin.post(`/admin/payment-collections/${collectionId}/mark-as-paid`, {
        order_id: orderId,
      }),

    async ship(order: OfOrder): Promise<void> {
      await fulfil(order)
      const { order: shipped } = await bodyOf(
        store.admin.get(`/admin/orders/${order.orderId}?fields=fulfillments.id`),
        z.object({ order: z.object({ fulfillments: z.tuple([withId]) }) })
      )
      const path = `/admin/orders/${order.orderId}/fulfillments/${shipped.fulfillments[0].id}`
      await post(`${path}/shipments`, { items: await allItemsOf(order) })
    },

    /** Takes back all that was shipped, and sends goods of 36.90 in its place. */
    async exchange(order: OfOrder): Promise<string> {
      const id = await create("/admin/exchanges", "exchange", { order_id: order.orderId })
      const variant_id = await catalog().variantId("pasteis")
      await post(`/admin/exchanges/${id}/inbound/items`, { items: await allItemsOf(order) })
      await post(`/admin/exchanges/${id}/outbound/items`, { items: [{ variant_id, quantity: 1 }] })
      await post(`/admin/exchanges/${id}/request`)
      return `/admin/exchanges/${id}`
    },

    /** Answers a claim with a tile, for which the shopper pays `unit_price` before VAT. */
    async replace(order: OfOrder, unit_price: number): Promise<string> {
      const id = await create("/admin/claims", "claim", {
        order_id: order.orderId,
        type: "replace",
      })
      const tile = { variant_id: await catalog().variantId("tile"), quantity: 1, unit_price }
      await post(`/admin/claims/${id}/claim-items`, { items: await allItemsOf(order) })
      await post(`/admin/claims/${id}/outbound/items`, { items: [tile] })
      await post(`/admin/claims/${id}/request`)
      return `/admin/claims/${id}`
    },

    /** Agrees to the return of the sardines, or of so many tins. */
    async takeBack(order: OfOrder, tins?: number): Promise<string> {
      const variantId = await catalog().variantId("sardines")
      const items = (await itemsOf(order)).filter(({ variant_id }) => variant_id === variantId)
      const location_id = await store.admin.firstId("/admin/stock-locations", "stock_locations")
      const id = await create("/admin/returns", "return", { order_id: order.orderId, location_id })
      await post(`/admin/returns/${id}/request-items`, {
        items: items.map(({ id, quantity }) => ({ id, quantity: tins ?? quantity })),
      })
      await post(`/admin/returns/${id}/request`)
      return `/admin/returns/${id}`
    },

    /** Calls off a return, exchange or claim, by the path that making it gave. */
    callOff: (path: string) => post(`${path}/cancel`),

    /** Takes in all of the order's goods, for a return at that path. */
    async receive(order: OfOrder, path: string): Promise<void> {
      await post(`${path}/receive`)
      await post(`${path}/receive-items`, { items: await allItemsOf(order) })
      await post(`${path}/receive/confirm`)
    },

    /** Puts a gift card of 50.00 on sale. Gives the step that adds it to a cart. */
    async giftCardProduct(): Promise<(cartId: string) => Promise<unknown>> {
      const product = {
        title: `Gift card ${randomUUID()}`,
        status: "published",
        is_giftcard: true,
        sales_channels: [{ id: await salesChannelId() }],
        options: [{ title: "Value", values: ["50"] }],
        variants: [
          {
            title: "50",
            options: { Value: "50" },
            manage_inventory: false,
            prices: [{ currency_code: "eur", amount: 50 }],
          },
        ],
      }
      const id = await create("/admin/products", "product", product)
      const variant_id = await store.admin.firstId(`/admin/products/${id}/variants`, "variants")
      return (cartId) =>
        bodyOf(
          store.shop.post(`/store/carts/${cartId}/line-items`, { variant_id, quantity: 1 }),
          z.unknown()
        )
    },

    /** An active code for a tenth off. `budget` gives it a campaign of its own. */
    async promotion({ limit, budget }: { limit?: number; budget?: object }) {
      const code = `CODE-${randomUUID().slice(0, 8)}`
      const id = await create("/admin/promotions", "promotion", {
        code,
        type: "standard",
        status: "active",
        limit,
        campaign: budget && { name: code, campaign_identifier: code, budget },
        application_method: {
          type: "percentage",
          target_type: "order",
          value: 10,
          currency_code: "eur",
        },
      })
      return { id, code }
    },
  }
}
