// Goods and codes that one story has to itself, and the ways in which they run out.
import { z } from "@medusajs/framework/zod"
import { productOf } from "../stage/goods"
import { Random } from "../random"
import * as shopper from "./shopper"
import { read, Story, WalkedAway } from "./story"

const UNITS = 4
const DAY_MS = 86_400_000

const withId = z.object({ id: z.string() })

type Fill = (story: Story) => Promise<void>
type Change = [path: string, body: object]

async function stockProduct(story: Story, units: number) {
  const { goods } = story.stage
  const levels = [{ location_id: goods.locationId, stocked_quantity: units }]
  const stocked = await story.insist("stock", "/admin/inventory-items?fields=id", {
    location_levels: levels,
  })
  const stockId = read(stocked, z.object({ inventory_item: withId })).inventory_item.id
  const body = productOf(`Print ${story.number}`, goods.profileId, [story.channel.id], stockId)
  const made = await story.insist("product", "/admin/products?fields=id,variants.id", body)
  const schema = z.object({ product: withId.extend({ variants: z.tuple([withId]) }) })
  const { id, variants } = read(made, schema).product
  const item = { product_id: id, variant_id: variants[0].id, quantity: UNITS }
  return {
    fill: (one: Story) => shopper.fillCart(one, false, item),
    level: `/admin/inventory-items/${stockId}/location-levels/${goods.locationId}`,
    variant: `/admin/products/${id}/variants/${variants[0].id}`,
  }
}

async function offerCode(story: Story, more: object) {
  const code = `SALE-${story.number}`
  const id = await shopper.makeCode(story, code, more)
  const fill: Fill = (one) => shopper.fillCart(one, false).then(() => shopper.useCode(one, code))
  return { fill, promotion: `/admin/promotions/${id}` }
}

/** Each gives a way to fill carts, of which only so many can become orders. */
export async function limitStock(story: Story, carts: number): Promise<Fill> {
  return (await stockProduct(story, carts * UNITS)).fill
}

export async function limitCode(story: Story, carts: number): Promise<Fill> {
  return (await offerCode(story, { limit: carts })).fill
}

function changing(story: Story, change: Change, back: Change): () => Promise<void> {
  story.cart.mend = back
  return async () => mustPass((await story.insist("spoil the cart", ...change)).status)
}

function mustPass(status: number): void {
  if (status !== 200) throw new WalkedAway("could not spoil the cart")
}

/** Each fills the story's cart, and gives what makes Medusa refuse it. */
export const SPOILERS: Record<string, (story: Story) => Promise<() => Promise<void>>> = {
  async "its code was used up"(story) {
    const { fill, promotion } = await offerCode(story, { limit: 1 })
    const rival = new Story(story.play, story.number, new Random(promotion), story.channel)
    for (const one of [story, rival]) await fill(one)
    story.cart.mend = [promotion, { limit: 2 }]
    return () => shopper.placeOrder(rival, "system")
  },

  async "its code was switched off"(story) {
    const { fill, promotion } = await offerCode(story, {})
    await fill(story)
    return changing(story, [promotion, { status: "inactive" }], [promotion, { status: "active" }])
  },

  async "its sale ended"(story) {
    const name = `Sale ${story.number}`
    const made = await story.insist("sale", "/admin/campaigns", { name, campaign_identifier: name })
    const { id } = read(made, z.object({ campaign: withId })).campaign
    await (await offerCode(story, { campaign_id: id })).fill(story)
    const endIn = (ms: number): Change => [
      `/admin/campaigns/${id}`,
      { ends_at: new Date(Date.now() + ms) },
    ]
    return changing(story, endIn(-DAY_MS), endIn(DAY_MS))
  },

  async "its goods were sold out"(story) {
    const { fill, level } = await stockProduct(story, UNITS)
    await fill(story)
    return changing(story, [level, { stocked_quantity: 0 }], [level, { stocked_quantity: UNITS }])
  },

  async "its variant was deleted"(story) {
    const { fill, variant } = await stockProduct(story, UNITS)
    await fill(story)
    return async () =>
      mustPass((await story.send("delete the variant", story.stage.admin.delete(variant))).status)
  },
}
