import { z } from "@medusajs/framework/zod"
import { first } from "../../demo/store/first"
import { Admin } from "../../harness/clients/admin"
import { bodyOf, type Reply } from "../../harness/clients/http"
import { Shopper } from "../../harness/clients/shopper"
import { comparing, type Figure } from "../figures"
import type { Rig } from "../rig/rig"
import { median, repeat } from "../statistics"

const TARGET = { atMost: 0.25 }
/** With limits of its own and of its campaign, so that every check has something to read. */
const PROMOTION = {
  code: "SALE",
  type: "standard",
  status: "active",
  limit: 10_000,
  campaign: { name: "Sale", campaign_identifier: "sale", budget: { type: "usage", limit: 10_000 } },
  application_method: { type: "percentage", target_type: "order", value: 10, currency_code: "eur" },
}

const spentSchema = z.object({ spentMs: z.number() })
const placedSchema = z.object({ type: z.literal("order") })
const sessionsSchema = z.object({
  payment_collection: z.object({
    payment_sessions: z.array(z.object({ data: z.object({ sibs_token: z.string() }) })),
  }),
})

type Timing = Record<"page" | "attempt" | "completion", number>

/** Times the checks inside the store, while a shopper who pays first opens the page and starts. */
export function measureCartChecks(rig: Rig): Promise<Figure[]> {
  const { rounds, samples } = rig.sizes

  return rig.withStore({}, async (store) => {
    const admin = await Admin.logIn(store.url)
    const shopper = await Shopper.enter(admin)
    await bodyOf(admin.post("/admin/promotions", PROMOTION), z.unknown())

    const [, ...results] = await repeat(rounds + 1, () => repeat(samples, () => time(shopper)))
    const of = (part: keyof Timing): { ms: number }[] =>
      results.map((round) => ({ ms: median(round.map((timing) => timing[part])) }))
    const figure = (part: keyof Timing, name: string): Figure =>
      comparing(of(part), of("completion"))(`${name}, ms, against a completion`, "ms", TARGET)
    return [
      figure("page", "Cart checks before the first screen"),
      figure("attempt", "Cart checks before an attempt"),
    ]
  })
}

async function time(shopper: Shopper): Promise<Timing> {
  const other = await fillCart(shopper)
  await bodyOf(shopper.createSession(other, "system"), z.unknown())
  const startedAt = performance.now()
  await bodyOf(shopper.post(`/store/carts/${other}/complete`), placedSchema)
  const completion = performance.now() - startedAt

  const data = { pay_first: true, phone: "912345678" }
  const session = shopper.createSession(await fillCart(shopper), "mbway", data)
  const { payment_sessions } = (await bodyOf(session, sessionsSchema)).payment_collection
  const token = first(payment_sessions, "payment session").data.sibs_token

  const page = await checksDuring(shopper, () => shopper.get(`/sibs/pay/${token}`))
  const attempt = await checksDuring(shopper, () =>
    shopper.post(`/store/sibs/payments/${token}/retry`, { method: "mbway" })
  )
  return { page, attempt, completion }
}

async function fillCart(shopper: Shopper): Promise<string> {
  const { id } = await shopper.createCart()
  const promo_codes = [PROMOTION.code]
  await bodyOf(shopper.post(`/store/carts/${id}/promotions`, { promo_codes }), z.unknown())
  return id
}

async function checksDuring(shopper: Shopper, request: () => Promise<Reply>): Promise<number> {
  const read = (): Promise<z.infer<typeof spentSchema>> =>
    bodyOf(shopper.get("/bench/cart-checks"), spentSchema)
  await read()
  await bodyOf(request(), z.unknown())
  const { spentMs } = await read()
  if (spentMs === 0) throw new Error("The store made none of the checks that are timed.")
  return spentMs
}
