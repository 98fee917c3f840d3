import { METHODS, type Method } from "../../src/domain/vocabulary"
import { cancelOrder, checkNow, handleOrder, maybeReturnStrayMoney } from "./merchant"
import { liveTry, pay, payLate, type Try } from "./shopper"
import type { Story } from "./story"

export interface Plot {
  name: string
  /** One of them is chosen at checkout. */
  methods: readonly Method[]
  act: (story: Story, first: Try) => Promise<void>
}

const ANSWERED: readonly Method[] = ["mbway", "card"]

async function paysAtOnce(story: Story, attempt: Try): Promise<void> {
  await pay(story, attempt)
  if (story.random.chance(0.2)) await checkNow(story, attempt.id)
  await handleOrder(story)
}

async function isDeclinedThenPays(story: Story, { id }: Try): Promise<void> {
  await story.atSibs(`declined ${id}`, story.sibs.decline(id))
  await story.until("the decline", async () => {
    const declined = "select from sibs_transaction where spg_transaction_id = $1 and state = $2"
    return (await story.stage.sql(declined, [id, "declined"])).length > 0
  })
  await paysAtOnce(story, await liveTry(story, story.random.pick(METHODS)))
}

async function timesOut(story: Story, attempt: Try): Promise<void> {
  const { id } = attempt
  await story.atSibs(`timed out ${id}`, story.sibs.timeOut(id))
  await story.dawdle(8000)
  if (story.random.chance(0.7)) await paysAtOnce(story, attempt)
  else await story.atSibs(`declined ${id}`, story.sibs.decline(id))
}

async function switchesMethod(story: Story, reference: Try): Promise<void> {
  const other = await liveTry(story, story.random.pick(ANSWERED))
  if (story.random.chance(0.4)) return paysAtOnce(story, other)
  await Promise.all([pay(story, other), story.dawdle(3000).then(() => payLate(story, reference))])
  await maybeReturnStrayMoney(story)
}

async function isCancelledUnpaid(story: Story, attempt: Try): Promise<void> {
  await cancelOrder(story)
  if (story.random.chance(0.4)) return
  await story.dawdle(4000)
  await payLate(story, attempt)
  await maybeReturnStrayMoney(story)
}

async function isCancelledWhilePaying(story: Story, attempt: Try): Promise<void> {
  await Promise.all([payLate(story, attempt), story.dawdle(300).then(() => cancelOrder(story))])
}

async function paysWrongAmount(story: Story, attempt: Try): Promise<void> {
  const amountCents = attempt.cents + story.random.pick([-100, -1, 1])
  await story.sibs.overrideStatus(attempt.id, { amountCents })
  story.play.journal.wrongAmounts.set(attempt.id, amountCents)
  story.fault("status:wrong-amount", attempt.id)
  await pay(story, attempt)
}

async function isFalselyNotified(story: Story, { id }: Try): Promise<void> {
  await story.sibs.sendWebhookFor(id, { paymentStatus: "Success" })
  story.fault("webhook:false-success", id)
  await story.dawdle(4000)
  await story.atSibs(`declined ${id}`, story.sibs.decline(id))
}

async function paysBesideAnotherSystem(story: Story, attempt: Try): Promise<void> {
  // With no notification, nothing could tell the store of a payment that it did not start.
  await story.sibs.createForeignPayment({ amountCents: attempt.cents, webhook: "normal" })
  await paysAtOnce(story, attempt)
}

/** Each with its weight. */
export const PLOTS: readonly (readonly [number, Plot])[] = [
  [52, { name: "pays at once", methods: METHODS, act: paysAtOnce }],
  [9, { name: "is declined, then pays", methods: ANSWERED, act: isDeclinedThenPays }],
  [7, { name: "never pays", methods: METHODS, act: () => Promise.resolve() }],
  [5, { name: "times out", methods: ["mbway"], act: timesOut }],
  [7, { name: "switches method, and may pay both", methods: ["multibanco"], act: switchesMethod }],
  [7, { name: "is cancelled unpaid", methods: METHODS, act: isCancelledUnpaid }],
  [4, { name: "is cancelled while paying", methods: METHODS, act: isCancelledWhilePaying }],
  [4, { name: "pays a wrong amount", methods: METHODS, act: paysWrongAmount }],
  [3, { name: "is falsely notified as paid", methods: ANSWERED, act: isFalselyNotified }],
  [2, { name: "pays beside another system", methods: METHODS, act: paysBesideAnotherSystem }],
]
