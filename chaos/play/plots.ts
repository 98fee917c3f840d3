import { z } from "@medusajs/framework/zod"
import { METHODS } from "../../src/domain/shared/vocabulary"
import { handleOrder, maybeReturnMoney, refund } from "./after-payment"
import { CART_PLOTS } from "./cart-plots"
import { charge } from "./mandates"
import * as merchant from "./merchant"
import type { Opening, Plot, Tale } from "./plot"
import * as shopper from "./shopper"
import { ANSWERED, type Attempt, liveAttempt, payLate, takeOnce } from "./shopper"
import type { Story } from "./story"

const EITHER: readonly Opening[] = ["order_first", "order_first", "pay_first"]

async function pay(story: Story, attempt: Attempt): Promise<void> {
  await story.dawdle()
  if (story.random.chance(0.15)) {
    await story.sibs.lagStatus(attempt.id, { ms: story.random.between(1000, 8000) })
    story.fault("status:lag", attempt.id)
  }
  await shopper.pay(story, attempt)
}

async function paysAtOnce(story: Story, attempt: Attempt): Promise<void> {
  await pay(story, attempt)
  if (story.random.chance(0.2)) await merchant.checkNow(story, attempt)
  await handleOrder(story, attempt)
}

async function paysAnew(story: Story): Promise<void> {
  await paysAtOnce(story, await liveAttempt(story, story.random.pick(METHODS)))
}

async function paysTheRest(story: Story): Promise<void> {
  await merchant.sendLink(story, story.random.pick([{}, { method: "multibanco" }] as const))
  await paysAnew(story)
}

async function isDeclined(story: Story, { id }: Attempt): Promise<void> {
  await story.atSibs(`declined ${id}`, story.sibs.decline(id))
}

async function isDeclinedThenPays(story: Story, attempt: Attempt): Promise<void> {
  await isDeclined(story, attempt)
  const declined = "select from sibs_transaction where spg_transaction_id = $1 and state = $2"
  await story.row("the decline", declined, [attempt.id, "declined"])
  await paysAnew(story)
}

async function neverPays(story: Story, { id, method }: Attempt): Promise<void> {
  await story.dawdle(5000)
  if (story.random.chance(0.3)) return
  await story.atSibs(`let ${id} run out`, story.sibs.expire(id))
  if (method !== "multibanco") return
  const runOut = `update sibs_transaction set deadline = now() - interval '1 minute', due_at = now()
                   where spg_transaction_id = $1 returning id`
  await story.row("the deadline", runOut, [id])
}

async function givesUp(story: Story, attempt: Attempt): Promise<void> {
  await shopper.giveUp(story)
  if (story.random.chance(0.3)) await story.dawdle(3000).then(() => payLate(story, attempt))
}

async function timesOut(story: Story, attempt: Attempt): Promise<void> {
  await story.atSibs(`timed out ${attempt.id}`, story.sibs.timeOut(attempt.id))
  await story.dawdle(8000)
  await (story.random.chance(0.7) ? paysAtOnce : isDeclined)(story, attempt)
}

async function switchesMethod(story: Story, first: Attempt): Promise<void> {
  const others = METHODS.filter((method) => method !== first.method)
  const other = await liveAttempt(story, story.random.pick(others))
  if (story.random.chance(0.4)) return paysAtOnce(story, other)
  await Promise.all([pay(story, other), story.dawdle(3000).then(() => payLate(story, first))])
  await maybeReturnMoney(story)
}

/** The merchant acts first, and the shopper may pay all the same, a while or an instant later. */
function isOvertakenBy(action: (story: Story) => Promise<void>): Plot["act"] {
  return async (story, attempt) => {
    if (story.random.chance(0.35)) {
      await Promise.all([payLate(story, attempt), story.dawdle(300).then(() => action(story))])
      return
    }
    await action(story)
    if (story.random.chance(0.4)) return
    await story.dawdle(4000)
    await payLate(story, attempt)
    await maybeReturnMoney(story)
  }
}

async function owesAnotherSum(story: Story, old: Attempt): Promise<void> {
  const change = story.random.pick(["more", "fewer", "credit"] as const)
  if (change === "credit") await merchant.addCredit(story, story.random.between(100, 500))
  else await merchant.editOrder(story, change === "more" ? 3 : -1)

  if (story.random.chance(0.6)) return paysAnew(story)
  await pay(story, old)
  await merchant.untilOnOrder(story, old)
  await (change === "more" ? paysTheRest : maybeReturnMoney)(story)
}

async function isEditedOncePaid(story: Story, attempt: Attempt): Promise<void> {
  await pay(story, attempt)
  if (story.random.chance(0.6)) await merchant.untilOnOrder(story, attempt)
  await merchant.editOrder(story, 2)
  await merchant.untilOnOrder(story, attempt)
  if (story.random.chance(0.8)) await paysTheRest(story)
}

async function paysDraft(story: Story, attempt: Attempt): Promise<void> {
  if (story.random.chance(0.2)) return
  await pay(story, attempt)
  if (story.random.chance(0.5)) await merchant.untilOnOrder(story, attempt)
  await merchant.convertDraft(story)
  await handleOrder(story, attempt)
}

async function paysDeposit(story: Story, deposit: Attempt): Promise<void> {
  await pay(story, deposit)
  await merchant.untilOnOrder(story, deposit)
  await story.random.pick([paysTheRest, paysTheRest, merchant.recordCash])(story)
}

/** A renewal, with no shopper at hand. Whoever sees no success presses once more. */
export async function isCharged(story: Story, methodId: string): Promise<void> {
  await takeOnce(story)
  const paid = z.object({ charge: z.object({ status: z.literal("paid") }) })
  if (!paid.safeParse((await charge(story, methodId)).body).success) {
    await story.dawdle(4000)
    await charge(story, methodId)
  }
  const taken = `select spg_transaction_id as id from sibs_transaction
                  where payment_method_id = $1 and state = 'paid'`
  await handleOrder(story, await story.row<{ id: string }>("the charge", taken, [methodId], 30_000))
}

async function changesCart(story: Story, attempt: Attempt): Promise<void> {
  const back = story.random.pick([
    () => shopper.addToCart(story),
    () => shopper.complete(story),
    () => shopper.choose(story, "system").then(() => shopper.complete(story)),
    () => shopper.choose(story, "card", { payFirst: true }),
  ])
  await Promise.all([pay(story, attempt), story.dawdle(1500).then<unknown>(back)])
}

/** Something is done to a payment behind Medusa's routes, and the merchant may go on unaware. */
function isChangedBy(
  change: (story: Story, payment: merchant.Payment, cents: number) => Promise<void>
): Plot["act"] {
  return async (story, attempt) => {
    await pay(story, attempt)
    const payment = await merchant.untilOnOrder(story, attempt)
    const cents = story.random.between(100, payment.cents / 2)
    if (payment.is_hold && change === merchant.refundInCode) return
    await change(story, payment, cents)
    await story.dawdle(4000)
    const next = [() => refund(story, payment, cents + 1), () => merchant.cancelOrder(story)]
    if (story.random.chance(0.5)) await story.random.pick(next)()
  }
}

async function paysWrongAmount(story: Story, attempt: Attempt): Promise<void> {
  const amountCents = attempt.cents + story.random.pick([-100, -1, 1])
  await story.sibs.overrideStatus(attempt.id, { amountCents })
  story.play.journal.wrongAmounts.set(attempt.id, amountCents)
  story.fault("status:wrong-amount", attempt.id)
  await pay(story, attempt)
}

async function isFalselyNotified(story: Story, attempt: Attempt): Promise<void> {
  await story.sibs.sendWebhookFor(attempt.id, { paymentStatus: "Success" })
  story.fault("webhook:false-success", attempt.id)
  await story.dawdle(4000)
  await isDeclined(story, attempt)
}

async function paysBesideAnotherSystem(story: Story, attempt: Attempt): Promise<void> {
  // With no notification, nothing could tell the store of a payment that it did not start.
  await story.sibs.createForeignPayment({ amountCents: attempt.cents, webhook: "normal" })
  await paysAtOnce(story, attempt)
}

export const PLOTS = {
  "pays at once": { weight: 26, openings: EITHER, act: paysAtOnce },
  "is declined, then pays": {
    weight: 5,
    methods: ANSWERED,
    openings: EITHER,
    act: isDeclinedThenPays,
  },
  "never pays": { weight: 5, openings: EITHER, hasCode: true, act: neverPays },
  "gives up": { weight: 4, openings: EITHER, hasCode: true, act: givesUp },
  "times out": { weight: 3, methods: ["mbway"], openings: EITHER, act: timesOut },
  "switches method, and may pay both": { weight: 7, openings: EITHER, act: switchesMethod },
  "is cancelled unpaid": { weight: 7, hasCode: true, act: isOvertakenBy(merchant.cancelOrder) },
  "pays in cash": { weight: 5, act: isOvertakenBy(merchant.recordCash) },
  "comes to owe another sum": { weight: 7, act: owesAnotherSum },
  "is edited once paid": { weight: 5, act: isEditedOncePaid },
  "pays a draft": { weight: 3, openings: ["draft"], act: paysDraft },
  "pays a deposit": { weight: 4, openings: ["deposit"], act: paysDeposit },
  "goes back to the cart while paying": {
    weight: 5,
    methods: ANSWERED,
    openings: ["pay_first"],
    act: changesCart,
  },
  "is changed in the Backoffice": { weight: 4, act: isChangedBy(merchant.useBackoffice) },
  "is refunded by the store's code": { weight: 3, act: isChangedBy(merchant.refundInCode) },
  "is reversed": {
    weight: 2,
    act: isChangedBy((story, { sibsId }) => merchant.reversePayment(story, sibsId)),
  },
  "pays a wrong amount": { weight: 2, openings: EITHER, act: paysWrongAmount },
  "is falsely notified as paid": {
    weight: 2,
    methods: ANSWERED,
    openings: EITHER,
    act: isFalselyNotified,
  },
  "pays beside another system": { weight: 1, act: paysBesideAnotherSystem },
  ...CART_PLOTS,
} satisfies Record<string, Plot | Tale>

export type PlotName = keyof typeof PLOTS
