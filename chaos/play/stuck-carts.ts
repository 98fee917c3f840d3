// What the shopper and the merchant do once the shop has a cart's money.
import { z } from "@medusajs/framework/zod"
import type { Reply } from "../../harness/clients/http"
import type { CartProblem } from "../check/evidence"
import { describeStuckCart, listCartProblems } from "../check/gather-carts"
import { convertDraft, makeDraft } from "./merchant"
import { ANSWERED, choose, listAttempts, retry } from "./shopper"
import { Story } from "./story"

const viewSchema = z.object({
  payment: z.object({
    status: z.string(),
    methods: z.array(z.string()),
    attempt: z.object({ state: z.string() }).nullable(),
  }),
})
const placedSchema = z.object({ problem: z.object({ order_id: z.string() }) })

/** Opens every page that the cart ever had, and tries to pay on each. None may ask for money. */
export async function revisit(story: Story, { checksOutAgain = false } = {}): Promise<void> {
  const { cartId, stage, channel } = story
  const method = story.random.pick(ANSWERED)
  const asks = (where: string): number => story.play.journal.secondAsks.push({ cartId, where })
  if (checksOutAgain) await story.mayWalkAway(choose(story, method, { payFirst: true }))

  const pages = "select token from sibs_payment_request where cart_id = $1"
  const tokens = await story.until("the pages", () => stage.sql<{ token: string }>(pages, [cartId]))
  for (const { token } of tokens) {
    const view = await story.send("look", channel.shop.get(`/store/sibs/payments/${token}`))
    const { status, methods = [], attempt } = viewSchema.safeParse(view.body).data?.payment ?? {}
    if (methods.length > 0 || (status === "pending" && attempt?.state === "pending")) {
      asks(`The store route, which says ${status},`)
    }
    const page = await story.send("open the page", channel.shop.get(`/sibs/pay/${token}`))
    if (/name="method"|spg-context/.test(String(page.body))) asks("The page")

    const before = await listAttempts(story)
    story.token = token
    await retry(story, method)
    if ((await listAttempts(story)).some((id) => !before.includes(id))) asks("A retry")
  }
}

interface Way {
  action: string
  weight: number
  /** Gets ready, and gives the rest of the request's body. */
  prepare?: (story: Story, problem: CartProblem) => Promise<object> | object
  /** Whether the shop has a right to expect it to work, once nothing fails any more. */
  mustWork?: (problem: CartProblem) => boolean
}

const isUntouched = (problem: CartProblem): boolean => problem.refundedCents === 0

const WAYS: Record<string, Way> = {
  place: { action: "place", weight: 8, mustWork: isUntouched },
  "retry as it is": { action: "retry", weight: 3 },
  "mend and retry": {
    action: "retry",
    weight: 3,
    async prepare(story) {
      if (story.cart.mend) await story.insist("mend the cause", ...story.cart.mend)
      return {}
    },
  },
  "attach to an order that owes less": {
    action: "attach",
    weight: 3,
    async prepare(story) {
      const clerk = new Story(story.play, story.number, story.random, story.channel)
      await makeDraft(clerk, undefined, story.random.between(1, 2))
      if (story.random.chance(0.5)) await convertDraft(clerk)
      return { order_id: clerk.orderId }
    },
    mustWork: isUntouched,
  },
  "attach to no order": { action: "attach", weight: 1, prepare: () => ({ order_id: "order_0" }) },
  refund: { action: "refund", weight: 2, mustWork: () => true },
  "refund a part": {
    action: "refund",
    weight: 3,
    prepare: (story) => ({ amount: story.random.between(100, 500) / 100 }),
    mustWork: ({ isHold }) => !isHold,
  },
  "refund too much": {
    action: "refund",
    weight: 1,
    prepare: (_story, { cents }) => ({ amount: (cents + 100) / 100 }),
  },
  dismiss: { action: "dismiss", weight: 1, prepare: () => ({ note: "Settled by phone" }) },
}

/**
 * Tries what a cart's problem offers, in any order, until the problem is gone. With `rest`, nothing
 * else goes on, so what each action changed is noted for the checker.
 */
export async function takeWaysOut(
  story: Story,
  id: string,
  rest?: () => Promise<void>
): Promise<void> {
  const read = async (): Promise<CartProblem | undefined> => {
    await rest?.()
    const problems = await story.until("the problems", () => listCartProblems(story.stage))
    return problems.find((problem) => problem.id === id)
  }
  const tried = new Set<string>()

  for (let problem = await read(); problem; problem = await read()) {
    const { actions } = problem
    const untried = Object.entries(WAYS).filter(
      ([name, { action }]) => actions.includes(action) && !tried.has(name)
    )
    if (untried.length === 0) return
    const [name, way] = story.random.weighted(untried.map((each) => [each[1].weight, each]))
    tried.add(name)

    const body = { action: way.action, ...(await way.prepare?.(story, problem)) }
    await rest?.()
    const before = rest && (await describeStuckCart(story.stage, problem))
    const { status } = await resolve(story, name, problem, body)
    if (!before) continue
    await rest()
    story.play.journal.actions.push({
      cartId: story.cartId,
      name,
      status,
      mustWork: way.mustWork?.(problem) ?? false,
      before,
      after: await describeStuckCart(story.stage, problem),
    })
  }
}

async function resolve(
  story: Story,
  name: string,
  { id, sibsId }: CartProblem,
  body: { action: string; order_id?: string; amount?: number }
): Promise<Reply> {
  const { journal } = story.play
  // Noted first, since the reply may be lost.
  if (body.order_id) {
    journal.attachedTo.set(sibsId, [...(journal.attachedTo.get(sibsId) ?? []), body.order_id])
  }
  if (body.amount) {
    journal.wishRefund(story.cartId, Math.round(body.amount * 100))
  } else if (body.order_id) {
    journal.wishRefund(body.order_id, journal.refundWishes.get(story.cartId) ?? 0)
  }

  const reply = await story.post(name, `/admin/sibs/problems/${id}/resolve`, body)
  if (body.action === "place" && reply.status === 200) {
    const orderId = placedSchema.safeParse(reply.body).data?.problem.order_id ?? null
    journal.placements.push({ cartId: story.cartId, sibsId, orderId })
    if (orderId) journal.storyOf.set(orderId, story.number)
  }
  return reply
}
