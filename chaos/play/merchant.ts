import type { Reply } from "../../demo/clients/http"
import type { Story } from "./story"

interface Payment {
  id: string
  cents: number
  is_hold: boolean
}

/** What the merchant does with an order once it shows a payment. */
export async function handleOrder(story: Story): Promise<void> {
  const payment = await story.until("the payment to show", async () => {
    const [row] = await story.stage.sql<Payment>(
      `select p.id, round(p.amount * 100)::int as cents,
              not exists (select from capture where payment_id = p.id) as is_hold
         from payment p join order_payment_collection l using (payment_collection_id)
        where l.order_id = $1`,
      [story.orderId]
    )
    return row
  })
  await story.dawdle()
  const cents = payment.is_hold ? await captureSome(story, payment) : payment.cents
  if (cents === 0) return story.random.chance(0.8) ? cancelOrder(story) : undefined

  const part = story.random.between(1, Math.floor(cents / 2))
  const rest = cents - part
  const action = story.random.weighted<() => Promise<unknown>>([
    [8, () => Promise.resolve()],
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
  for (const cents of amounts) await press(story, payment, "capture", cents)
  return amounts.reduce((sum, cents) => sum + cents, 0)
}

function refund(story: Story, payment: Payment, cents: number): Promise<void> {
  const { refundWishes } = story.play.journal
  refundWishes.set(story.orderId, (refundWishes.get(story.orderId) ?? 0) + cents)
  return press(story, payment, "refund", cents)
}

/** A merchant who is shown an error presses the button once more. */
async function press(
  story: Story,
  payment: Payment,
  button: "capture" | "refund",
  cents: number
): Promise<void> {
  const path = `/admin/payments/${payment.id}/${button}`
  const send = (): Promise<Reply> =>
    story.send(`${button} ${cents}`, story.stage.admin.post(path, { amount: cents / 100 }))

  await story.untilStoreIsUp()
  if ((await send()).status !== 400) return
  await story.dawdle(4000)
  await send()
}

export async function cancelOrder(story: Story): Promise<void> {
  story.play.journal.refundWishes.set(story.orderId, Infinity)
  const path = `/admin/orders/${story.orderId}/cancel?fields=id`
  await story.insist("cancel the order", () => story.stage.admin.post(path))
}

export async function checkNow(story: Story, id: string): Promise<void> {
  await story.send("check now", story.stage.admin.post(`/admin/sibs/transactions/${id}/check`))
}

/** Half of the time, gives back money that has turned up in the list of problems. */
export async function maybeReturnStrayMoney(story: Story): Promise<void> {
  if (story.random.chance(0.5)) return
  const look = async (): Promise<{ id: string } | undefined> => {
    const [problem] = await story.stage.sql<{ id: string }>(
      "select id from sibs_problem where order_id = $1 and kind in ('paid_twice', 'paid_after_cancel')",
      [story.orderId]
    )
    return problem
  }
  const { id } = await story.until("a problem", look, 20_000)
  const path = `/admin/sibs/problems/${id}/resolve`
  await story.send("refund stray money", story.stage.admin.post(path, { action: "refund" }))
}
