// What can happen to a cart that is paid before it is an order.
import { waitFor } from "../../harness/wait-for"
import { Random } from "../random"
import { killMember, stopPostgres } from "./crashes"
import type { Plot, Tale } from "./plot"
import { limitCode, limitStock, SPOILERS } from "./scarcity"
import * as shopper from "./shopper"
import { ANSWERED, type Attempt, liveAttempt, pay } from "./shopper"
import { Story } from "./story"
import { revisit, takeWaysOut } from "./stuck-carts"

/** Those of Medusa's completion before which something else has been written. */
const STEPS = [
  "create-orders",
  "create-remote-links",
  "update-carts",
  "reserve-inventory-step",
  "register-usage",
  "beforePaymentAuthorization",
  "authorize-payment-session-step",
  "add-order-transaction",
  "orderCreated",
  "release-lock-step",
]
const PAY_FIRST = { methods: ANSWERED, openings: ["pay_first"], hasCode: false } as const

async function startAnew(story: Story): Promise<Attempt> {
  const method = story.random.pick(ANSWERED)
  await shopper.choose(story, method, { payFirst: true })
  return liveAttempt(story, method)
}

/** The shopper reopens the page, and the merchant may act while the faults go on. */
async function isStuck(story: Story, attempt: Attempt): Promise<void> {
  await pay(story, attempt)
  const { id } = await story.row<{ id: string }>(
    "the cart's problem",
    "select id from sibs_problem where detail ->> 'cart_id' = $1 and status = 'open'",
    [story.cartId],
    30_000
  )
  await revisit(story, { checksOutAgain: story.random.chance(0.3) })
  if (story.random.chance(0.4)) await takeWaysOut(story, id)
}

async function changesCart(story: Story, attempt: Attempt): Promise<void> {
  await shopper.changeQuantity(story, story.random.pick([-1, 1]))
  await isStuck(story, attempt)
}

async function changesBack(story: Story, attempt: Attempt): Promise<void> {
  if (story.random.chance(0.4)) await shopper.choose(story, "system")
  else {
    await shopper.changeQuantity(story, 1)
    await shopper.changeQuantity(story, -1)
    if ((await shopper.readDebt(story))[0] === attempt.cents) story.cart.spoiledBy = null
  }
  await pay(story, attempt)
}

async function abandons(story: Story, first: Attempt): Promise<void> {
  if (story.random.chance(0.5)) await shopper.giveUp(story)
  await story.dawdle()
  if (story.random.chance(0.4)) return shopper.payLate(story, first)
  await pay(story, await startAnew(story))
}

async function paysTwice(story: Story, first: Attempt): Promise<void> {
  const second = await startAnew(story)
  if (story.random.chance(0.3)) await shopper.changeQuantity(story, 1)
  await Promise.all([pay(story, second), story.dawdle().then(() => shopper.payLate(story, first))])
}

async function isSpoiled(story: Story, isAsked: boolean): Promise<void> {
  const [name, spoiler] = story.random.pick(Object.entries(SPOILERS))
  const spoil = await spoiler(story)
  const method = story.random.pick(ANSWERED)
  await shopper.choose(story, method, { payFirst: true })
  const asked = isAsked ? await liveAttempt(story, method) : null

  story.cart.spoiledBy = name
  await spoil()
  story.cart.attemptsBeforeSpoiled = await shopper.listAttempts(story)
  if (asked && story.random.chance(0.5)) {
    await shopper.retry(story, method === "card" ? "mbway" : "card")
  }
  // With no request under way, the story should end here: the shopper is turned away.
  await isStuck(story, asked ?? (await liveAttempt(story, method)))
}

/** More shoppers than there are units, or uses of a code, all start at once. */
async function crowds(story: Story): Promise<void> {
  const places = story.random.between(1, 2)
  const fill = await story.random.pick([limitStock, limitCode])(story, places)
  const crowd = Array.from({ length: places + 3 }, () => {
    const random = new Random(String(story.random.next()))
    return new Story(story.play, story.number, random, story.channel)
  })
  const method = story.random.pick(ANSWERED)
  for (const one of crowd) {
    await fill(one)
    one.cart.crowd = story.number
    await shopper.choose(one, method, { payFirst: true })
  }

  async function tries(one: Story): Promise<void> {
    const attempt = await liveAttempt(one, method)
    await one.dawdle()
    if (one.random.chance(0.8)) return pay(one, attempt)
    await one.atSibs(`declined ${attempt.id}`, one.sibs.decline(attempt.id))
  }
  await Promise.all(crowd.map((one) => one.mayWalkAway(tries(one))))
}

/** A `cut` loses one connection, and may lose another while the completion is rolled back. */
function isCompletedWith(fate: "death" | "outage" | "cut"): Plot["act"] {
  return async (story, attempt) => {
    const { cartId, random, play, stage } = story
    const step = random.pick(STEPS)
    const notUndone =
      fate === "cut" ? random.pick([null, "create-orders", "create-remote-links"]) : null
    const arm = "insert into chaos_trap values ($1, $2, $3, $4) returning cart_id"
    const sprung = "select sprung_in from chaos_trap where cart_id = $1 and sprung_in is not null"

    async function leadInto(): Promise<void> {
      await story.row("the trap", arm, [cartId, step, fate, notUndone])
      await pay(story, attempt)
      await story.row("the completion", sprung, [cartId])
    }
    await story.mayWalkAway(leadInto())
    // Also when the story is out of time: a completion that hangs must not outlast the faults.
    const disarm = "delete from chaos_trap where cart_id = $1 and sprung_in is null"
    await waitFor(() => stage.sql(disarm, [cartId]))
    const [trap] = await waitFor(() => stage.sql<{ sprung_in: string }>(sprung, [cartId]))
    if (!trap) return

    story.fault(`completion:${fate}`, `before ${step}${notUndone ? `, ${notUndone} stays` : ""}`)
    if (fate === "death") await killMember(play, trap.sprung_in)
    if (fate === "outage") await stopPostgres(play, random)
  }
}

export const CART_PLOTS = {
  "changes the cart, and pays": { ...PAY_FIRST, weight: 3, act: changesCart },
  "changes the cart back, and pays": { ...PAY_FIRST, weight: 3, act: changesBack },
  "abandons the cart, and returns": { ...PAY_FIRST, weight: 3, act: abandons },
  "pays the cart twice": { ...PAY_FIRST, weight: 3, act: paysTwice },
  "has a cart that spoils before asking": { weight: 4, tell: (story) => isSpoiled(story, false) },
  "has a cart that spoils while asking": { weight: 7, tell: (story) => isSpoiled(story, true) },
  "is one of a crowd of carts": { weight: 2, tell: crowds },
  "has a cart whose completion dies": { ...PAY_FIRST, weight: 2, act: isCompletedWith("death") },
  "has a cart whose database stops": { ...PAY_FIRST, weight: 1, act: isCompletedWith("outage") },
  "has a cart whose connection is cut": { ...PAY_FIRST, weight: 3, act: isCompletedWith("cut") },
} satisfies Record<string, Plot | Tale>
