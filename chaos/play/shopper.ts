import { z } from "@medusajs/framework/zod"
import type { Reply } from "../../demo/clients/http"
import { PROVIDER_IDS } from "../../demo/store/fixtures"
import { METHODS, type Method } from "../../src/domain/vocabulary"
import { type Story, WalkedAway } from "./story"

const PHONE = "912345678"
const TRIES = 3

const withId = z.object({ id: z.string() })
const sessionsSchema = z.object({
  payment_collection: z.object({
    payment_sessions: z.tuple([z.object({ data: z.object({ sibs_token: z.string() }) })]),
  }),
})
const viewSchema = z.object({
  payment: z.object({
    status: z.string(),
    attempt: z
      .object({ method: z.enum(METHODS), state: z.string(), reference: z.string().nullable() })
      .nullable(),
  }),
})

/** A try that the shopper can pay. `id` is SIBS'. */
export interface Try {
  id: string
  method: Method
  cents: number
}

function read<Body>(reply: Reply, schema: z.ZodType<Body>): Body {
  const parsed = schema.safeParse(reply.body)
  if (!parsed.success) throw new WalkedAway("left the checkout")
  return parsed.data
}

export async function checkOut(story: Story, method: Method): Promise<void> {
  const { shop } = story.stage
  const { regionId, variantId } = story.play.goods
  const post = (what: string, path: string, body: object): Promise<Reply> =>
    story.insist(what, () => shop.post(path, body))

  const filled = await post("cart", "/store/carts?fields=id", {
    region_id: regionId,
    email: `shopper-${story.number}@example.com`,
    shipping_address: { first_name: "Ana", address_1: "Rua 1", city: "Lisboa", country_code: "pt" },
    items: [{ variant_id: variantId, quantity: story.random.between(2, 40) }],
  })
  const cart_id = read(filled, z.object({ cart: withId })).cart.id
  const collected = await post("collection", "/store/payment-collections", { cart_id })
  const { id } = read(collected, z.object({ payment_collection: withId })).payment_collection
  const chosen = await post(method, `/store/payment-collections/${id}/payment-sessions`, {
    provider_id: PROVIDER_IDS[method],
    data: { phone: PHONE },
  })
  story.token = read(chosen, sessionsSchema).payment_collection.payment_sessions[0].data.sibs_token

  const complete = (): Promise<Reply> =>
    post("complete", `/store/carts/${cart_id}/complete?fields=id`, {})
  const clicks = story.random.chance(0.05) ? [complete(), complete()] : [complete()]
  let [reply] = await Promise.all(clicks)
  for (let tries = 1; !reply || (reply.status !== 200 && tries < TRIES); tries++) {
    reply = await complete()
  }
  story.orderId = read(reply, z.object({ order: withId })).order.id
  story.play.journal.storyOfOrder.set(story.orderId, story.number)
}

/** Watches the payment page, and asks for a try by this method unless one is live. */
export async function liveTry(story: Story, method: Method): Promise<Try> {
  const { shop, sql } = story.stage
  const page = `/store/sibs/payments/${story.token}`
  let asked = 0

  const found = await story.until("a try to pay", async () => {
    const { status, attempt } = viewSchema.parse((await shop.get(page)).body).payment
    if (status === "preparing") return undefined
    if (status !== "pending" && status !== "requires_action") return status

    if (attempt?.method !== method || attempt.state !== "pending") {
      if (asked++ === TRIES) return "failing"
      await story.send(`try ${method}`, shop.post(`${page}/retry`, { method, phone: PHONE }))
    }
    const [started] = await sql<Try>(
      `select t.spg_transaction_id as id, t.method, t.amount_cents as cents
         from sibs_payment_request r join sibs_transaction t on t.id = r.current_transaction_id
        where r.token = $1 and t.method = $2 and t.state = 'pending' and t.started_at is not null`,
      [story.token, method]
    )
    return started
  })
  if (typeof found === "string") throw new WalkedAway(`the payment is ${found}`)
  return found
}

export async function pay(story: Story, { id, method }: Try): Promise<void> {
  await story.dawdle()
  if (story.random.chance(0.15)) {
    await story.sibs.lagStatus(id, { ms: story.random.between(1000, 8000) })
    story.fault("status:lag", id)
  }
  const payment = method === "multibanco" ? story.sibs.payReference(id) : story.sibs.approve(id)
  await story.atSibs(`paid ${id}`, payment)
}

/** Its notification is spared: without one, the next look at a closed try can be a day away. */
export function payLate(story: Story, { id, method }: Try): Promise<void> {
  const late = { force: true, webhook: "normal" } as const
  const { sibs } = story
  const payment = method === "multibanco" ? sibs.payReference(id, late) : sibs.approve(id, late)
  return story.atSibs(`paid ${id} late`, payment)
}
