// What the merchant does with an order once it shows a payment.
import { cancelOrder, completeOrder, move, type Payment, release, untilOnOrder } from "./merchant"
import type { Attempt } from "./shopper"
import type { Story } from "./story"

const leave = (): Promise<void> => Promise.resolve()

export async function handleOrder(story: Story, attempt: Pick<Attempt, "id">): Promise<void> {
  const payment = await untilOnOrder(story, attempt)
  await story.dawdle()
  const cents = payment.is_hold ? await captureSome(story, payment) : payment.cents
  if (cents < payment.cents) {
    const end = story.random.pick([cancelOrder, cancelOrder, completeOrder, release, leave])
    await end(story, payment)
    if (cents === 0 || end === cancelOrder) return
  }

  const part = story.random.between(1, Math.floor(cents / 2))
  const rest = cents - part
  const action = story.random.weighted<() => Promise<unknown>>([
    [8, leave],
    [3, () => refund(story, payment, part)],
    [2, () => refund(story, payment, cents)],
    [1, () => refund(story, payment, part).then(() => refund(story, payment, rest))],
    [1, () => Promise.all([refund(story, payment, rest + 1), refund(story, payment, rest + 2)])],
    [1, () => refund(story, payment, part).then(() => cancelOrder(story))],
    [2, () => cancelOrder(story)],
  ])
  await action()
}

/** Gives the cents that the merchant meant to capture. */
async function captureSome(story: Story, payment: Payment): Promise<number> {
  const part = story.random.between(100, payment.cents - 100)
  const amounts = story.random.weighted([
    [4, [payment.cents]],
    [2, [part]],
    [2, [part, payment.cents - part]],
    [2, []],
  ])
  for (const cents of amounts) await press(story, "capture", payment, cents)
  return amounts.reduce((sum, cents) => sum + cents, 0)
}

export function refund(story: Story, payment: Payment, cents: number): Promise<void> {
  story.play.journal.wishRefund(story.orderId, cents)
  return press(story, "refund", payment, cents)
}

/** A merchant who is shown an error presses the button once more. */
async function press(...button: Parameters<typeof move>): Promise<void> {
  const [story] = button
  if ((await move(...button)).status !== 400) return
  await story.dawdle(4000)
  await move(...button)
}

/** Half of the time, gives back money that has turned up in the list of problems. */
export async function maybeReturnMoney(story: Story): Promise<void> {
  if (story.random.chance(0.5)) return
  const { id, cents } = await story.row<{ id: string; cents: number }>(
    "a problem",
    `select id, case kind when 'overpaid' then (detail ->> 'amount_cents')::int else 0 end as cents
       from sibs_problem where order_id = $1 and kind in ('paid_twice', 'paid_after_cancel', 'overpaid')`,
    [story.orderId],
    20_000
  )
  story.play.journal.wishRefund(story.orderId, cents)
  await story.post("return the money", `/admin/sibs/problems/${id}/resolve`, { action: "refund" })
}
