import { z } from "@medusajs/framework/zod"
import { PROVIDER_IDS } from "../../demo/store/fixtures"
import type { Reply } from "../../harness/clients/http"
import type { Method } from "../../src/domain/shared/vocabulary"
import { readTotals } from "../stage/probes"
import { read, type Story, WalkedAway } from "./story"

export const PHONE = "912345678"
export const ANSWERED: readonly Method[] = ["mbway", "card"]
const TRIES = 3

const withId = z.object({ id: z.string() })
const sessionsSchema = z.object({
  payment_collection: z.object({
    payment_sessions: z.tuple([
      z.object({ data: z.object({ sibs_token: z.string().optional() }) }),
    ]),
  }),
})
const viewSchema = z.object({
  payment: z.object({ status: z.string(), amount: z.number(), next_amount: z.number() }),
})

/** One that the shopper can pay. `id` is SIBS'. */
export interface Attempt {
  id: string
  method: Method
  cents: number
}

/** A code is named after its cart, and works once. `item` replaces fields of the usual one. */
export async function fillCart(
  story: Story,
  hasCode = story.random.chance(0.1),
  item: object = { quantity: story.random.between(4, 40) }
): Promise<void> {
  const { channel } = story
  const filled = await story.insist("cart", "/chaos/cart", { like: channel.cartId, item })
  const { id, email } = read(filled, withId.extend({ email: z.string() }))
  story.own("cartId", id)
  story.play.journal.carts.set(id, { id, email, channel, spoiledBy: null })
  if (!hasCode) return
  await makeCode(story, id, { limit: 1 })
  await useCode(story, id)
}

/** Gives the promotion's id. */
export async function makeCode(story: Story, code: string, more: object): Promise<string> {
  const made = await story.insist("make a code", "/admin/promotions?fields=id", {
    code,
    type: "standard",
    status: "active",
    application_method: {
      type: "percentage",
      target_type: "order",
      value: 10,
      currency_code: "eur",
    },
    ...more,
  })
  return read(made, z.object({ promotion: withId })).promotion.id
}

export async function useCode(story: Story, code: string): Promise<void> {
  const path = `/store/carts/${story.cartId}/promotions?fields=id`
  read(
    await story.insist("use the code", path, { promo_codes: [code] }),
    z.object({ cart: withId })
  )
}

export async function choose(
  story: Story,
  method: Method | "system",
  { payFirst = false } = {}
): Promise<void> {
  const path = "/store/payment-collections"
  const collected = await story.insist("collection", path, { cart_id: story.cartId })
  const { id } = read(collected, z.object({ payment_collection: withId })).payment_collection
  const chosen = await story.insist(`choose ${method}`, `${path}/${id}/payment-sessions`, {
    provider_id: PROVIDER_IDS[method],
    data: { phone: PHONE, pay_first: payFirst },
  })
  const [session] = read(chosen, sessionsSchema).payment_collection.payment_sessions
  story.token = session.data.sibs_token ?? story.token
}

export function complete(story: Story): Promise<Reply> {
  return story.post("complete", `/store/carts/${story.cartId}/complete?fields=id`)
}

export async function placeOrder(story: Story, method: Method | "system"): Promise<void> {
  await choose(story, method)
  const clicks = story.random.chance(0.05) ? [complete(story), complete(story)] : [complete(story)]
  let [reply] = await Promise.all(clicks)
  for (let tries = 1; !reply || (reply.status !== 200 && tries < TRIES); tries++) {
    reply = await complete(story)
  }
  story.own("orderId", read(reply, z.object({ order: withId })).order.id)
}

export async function addToCart(story: Story): Promise<void> {
  const item = { variant_id: story.stage.goods.variantId, quantity: 1 }
  story.cart.spoiledBy = "it was changed"
  await story.post("add to the cart", `/store/carts/${story.cartId}/line-items?fields=id`, item)
}

export async function changeQuantity(story: Story, by: number): Promise<void> {
  const { id, quantity } = await readItem(story)
  const path = `/store/carts/${story.cartId}/line-items/${id}?fields=id`
  story.cart.spoiledBy = "it was changed"
  await story.insist(`change the quantity by ${by}`, path, { quantity: quantity + by })
}

function readItem(story: Story): Promise<{ id: string; quantity: number }> {
  const item = "select id, quantity from cart_line_item where cart_id = $1 and deleted_at is null"
  return story.row("the cart's item", item, [story.cartId])
}

/** Our ids of the cart's attempts. */
export async function listAttempts(story: Story): Promise<string[]> {
  const query = `select array(select t.id from sibs_transaction t
                   join sibs_payment_request r on r.id = t.request_id where cart_id = $1) as ids`
  return (await story.row<{ ids: string[] }>("the attempts", query, [story.cartId])).ids
}

export async function giveUp(story: Story): Promise<void> {
  await story.post("give up", `/store/sibs/payments/${story.token}/cancel`)
}

export function retry(story: Story, method: Method): Promise<Reply> {
  const path = `/store/sibs/payments/${story.token}/retry`
  return story.post(`try ${method}`, path, { method, phone: PHONE })
}

/** Watches the payment page, and asks for an attempt by this method unless it shows a new one. */
export async function liveAttempt(story: Story, method: Method): Promise<Attempt> {
  const owedBefore = await story.until("the debt", () => readDebt(story))
  let tries = 0
  let offered: number | undefined

  const found = await story.until("an attempt to pay", async () => {
    const [started] = await story.stage.sql<Attempt>(
      `select t.spg_transaction_id as id, t.method, t.amount_cents as cents
         from sibs_payment_request r join sibs_transaction t on t.id = r.current_transaction_id
        where r.token = $1 and t.method = $2 and t.state = 'pending' and t.started_at is not null
          and t.spg_transaction_id <> all($3)`,
      [story.token, method, story.seen]
    )
    if (started && offered) return { ...started, shown: offered }

    const page = await story.channel.shop.get(`/store/sibs/payments/${story.token}`)
    const { status, amount, next_amount } = viewSchema.parse(page.body).payment
    if (status === "preparing") return undefined
    if (status !== "pending" && status !== "requires_action") return status
    if (started && status === "pending") return { ...started, shown: amount }
    if (tries++ === TRIES) return "failing"
    offered = next_amount
    if ((await retry(story, method)).status !== 200) await story.dawdle(4000)
    return undefined
  })
  if (typeof found === "string") throw new WalkedAway(`the payment is ${found}`)

  const owed = [...owedBefore, ...(await story.until("the debt", () => readDebt(story)))]
  story.seen.push(found.id)
  story.play.journal.asks.push({
    sibsId: found.id,
    shownCents: Math.round(found.shown * 100),
    owedCents: [Math.min(...owed, story.partCents), Math.min(Math.max(...owed), story.partCents)],
    units: story.orderId ? undefined : (await readItem(story)).quantity,
  })
  return found
}

/** By Medusa's rows alone: with what its payments hold counted as paid, and without. */
export async function readDebt(story: Story): Promise<number[]> {
  const [entity, id] = story.orderId
    ? (["order", story.orderId] as const)
    : (["cart", story.cartId] as const)
  const total = (await readTotals(story.stage.admin, entity, [id]))[id] ?? 0
  const [{ entered = 0, unentered = 0 } = {}] = await story.stage.sql<Record<string, number>>(
    `select (select round(coalesce(sum(amount), 0) * 100)::int from order_transaction
              where order_id = $1 and deleted_at is null) as entered,
            (select round(coalesce(sum(amount), 0) * 100)::int
               from payment join order_payment_collection using (payment_collection_id)
              where order_id = $1 and captured_at is null and canceled_at is null) as unentered`,
    [id]
  )
  return [total - entered - unentered, total - entered]
}

/** Doing the same again must not take the money twice. */
export async function takeOnce(story: Story): Promise<void> {
  const [entity, id] = story.cartId
    ? (["cart", story.cartId] as const)
    : (["order", story.orderId] as const)
  const totals = await story.until("the total", () => readTotals(story.stage.admin, entity, [id]))
  story.play.journal.takeLimits.set(id, totals[id] ?? 0)
}

export async function pay(story: Story, { id, method }: Attempt): Promise<void> {
  const payment = method === "multibanco" ? story.sibs.payReference(id) : story.sibs.approve(id)
  await story.atSibs(`paid ${id}`, payment)
}

/** Its notification is spared: Status is not asked again about an attempt that it has declined. */
export async function payLate(story: Story, { id, method }: Attempt): Promise<void> {
  const late = { force: true, webhook: "normal" } as const
  const { sibs } = story
  const payment = method === "multibanco" ? sibs.payReference(id, late) : sibs.approve(id, late)
  await story.atSibs(`paid ${id} late`, payment)
}
