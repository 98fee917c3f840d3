import { z } from "@medusajs/framework/zod"
import type { Reply } from "../../harness/clients/http"
import type { Method } from "../../src/domain/shared/vocabulary"
import { describeRecords } from "../check/gather"
import { ADDRESS } from "../stage/goods"
import { type Attempt, PHONE } from "./shopper"
import { read, type Story } from "./story"

/** Medusa's payment for an attempt. */
export interface Payment {
  id: string
  sibsId: string
  cents: number
  is_hold: boolean
}

export async function untilOnOrder(story: Story, { id }: Pick<Attempt, "id">): Promise<Payment> {
  const payment = await story.row<Payment>(
    "the payment to show",
    `select payment_id as id, spg_transaction_id as "sibsId", amount_cents as cents, is_hold
       from sibs_transaction where spg_transaction_id = $1 and applied_at is not null`,
    [id]
  )
  await story.until("the order", () => story.hasOrder())
  return payment
}

export function move(
  story: Story,
  kind: "capture" | "refund",
  payment: Payment,
  cents: number
): Promise<Reply> {
  const path = `/admin/payments/${payment.id}/${kind}?fields=id`
  return story.post(`${kind} ${cents}`, path, { amount: cents / 100 })
}

export function release(story: Story, { sibsId }: Payment): Promise<Reply> {
  return story.post("release", `/admin/sibs/transactions/${sibsId}/release`)
}

export async function cancelOrder(story: Story): Promise<void> {
  story.play.journal.wishRefund(story.orderId, Infinity)
  await story.insist("cancel the order", `/admin/orders/${story.orderId}/cancel?fields=id`)
}

export async function completeOrder(story: Story): Promise<void> {
  await story.post("complete the order", `/admin/orders/${story.orderId}/complete?fields=id`)
}

export async function checkNow(story: Story, { id }: Attempt): Promise<void> {
  await story.post("check now", `/admin/sibs/transactions/${id}/check`)
}

/** An edit that is cut short stays open, as it would in the dashboard. */
export async function editOrder(story: Story, moreItems: number): Promise<void> {
  const { item_id, quantity } = await story.row<{ item_id: string; quantity: number }>(
    "the order's item",
    "select item_id, quantity::int from order_item where order_id = $1 order by version desc",
    [story.orderId]
  )
  const edit = `/admin/order-edits/${story.orderId}`
  const steps: [what: string, path: string, body?: object][] = [
    ["open an edit", "/admin/order-edits", { order_id: story.orderId }],
    [`edit by ${moreItems}`, `${edit}/items/item/${item_id}`, { quantity: quantity + moreItems }],
    ["confirm the edit", `${edit}/confirm`],
  ]
  for (const step of steps) if ((await story.post(...step)).status !== 200) return
}

export async function addCredit(story: Story, cents: number): Promise<void> {
  await story.post(`credit ${cents}`, `/admin/orders/${story.orderId}/credit-lines?fields=id`, {
    amount: cents / 100,
    reference: "goodwill",
    reference_id: story.orderId,
  })
}

export async function makeDraft(
  story: Story,
  customer_id?: string,
  quantity = story.random.between(4, 40)
): Promise<void> {
  const { regionId, variantId } = story.stage.goods
  const reply = await story.insist("draft", "/admin/draft-orders?fields=id", {
    ...(customer_id ? { customer_id } : { email: `shopper-${story.number}@example.com` }),
    region_id: regionId,
    sales_channel_id: story.channel.id,
    billing_address: ADDRESS,
    shipping_address: ADDRESS,
    items: [{ variant_id: variantId, quantity }],
  })
  const { draft_order } = read(reply, z.object({ draft_order: z.object({ id: z.string() }) }))
  story.own("orderId", draft_order.id)
}

export async function convertDraft(story: Story): Promise<void> {
  await story.post("convert", `/admin/draft-orders/${story.orderId}/convert-to-order?fields=id`)
}

/** Sends the shopper a link for what is owed, or for part of it. */
export async function sendLink(
  story: Story,
  { method, cents }: { method?: Method; cents?: number } = {}
): Promise<void> {
  const body = { method, phone: PHONE, amount: cents && cents / 100 }
  const path = `/admin/sibs/orders/${story.orderId}/request`
  const reply = await story.insist(`ask for ${cents ?? "the rest"}`, path, body)
  const { pay_url } = read(reply, z.object({ payment: z.object({ pay_url: z.string() }) })).payment
  story.token = pay_url.split("/").at(-1) ?? ""
  story.partCents = cents ?? Infinity
}

export async function recordCash(story: Story): Promise<void> {
  const path = `/admin/sibs/orders/${story.orderId}/paid-elsewhere`
  if ((await story.post("paid in cash", path, { note: "Cash" })).status !== 200) return
  await remember(
    story,
    `select p.id from payment p join order_payment_collection using (payment_collection_id)
      where order_id = $1 and provider_id = 'pp_system_default' and captured_at is not null`,
    story.orderId
  )
}

/** The store's own code calls the payment module, or writes a row of which SIBS never hears. */
export async function refundInCode(story: Story, payment: Payment, cents: number): Promise<void> {
  const own = { amount: cents / 100, note: "By the store", metadata: { ticket: story.number } }
  if (story.random.chance(0.5)) {
    story.play.journal.wishRefund(story.orderId, cents)
    const refund = { ...own, payment_id: payment.id }
    if ((await story.post(`refund ${cents} in code`, "/chaos/refund", refund)).status !== 200) {
      return
    }
  } else {
    await story.row(
      "a row to be written",
      `insert into refund (id, payment_id, amount, raw_amount, note, status)
       values ('ref_' || $1, $1, $2::numeric, json_build_object('value', $2::text, 'precision', 20),
               $3, 'succeeded') returning id`,
      [payment.id, own.amount, own.note]
    )
    story.note(`wrote a refund of ${cents}`)
  }
  await remember(
    story,
    "select id from refund where payment_id = $1 and note is not null",
    payment.id
  )
}

async function remember(story: Story, query: string, owner: string): Promise<void> {
  const { id } = await story.row<{ id: string }>("the record", query, [owner])
  const then = await story.until("it", async () =>
    (await describeRecords(story.stage.sql, [id])).get(id)
  )
  story.play.journal.written.set(id, { orderId: story.orderId, then })
}

/** Its notification is spared, since nothing else can tell the store of it. */
export async function useBackoffice(
  story: Story,
  { sibsId, is_hold }: Payment,
  amountCents: number
): Promise<void> {
  const kind = is_hold ? story.random.pick(["capture", "cancellation"] as const) : "refund"
  const made = { kind, amountCents, namesOriginal: story.random.chance(0.5) } as const
  const operation = story.sibs.backoffice(sibsId, { ...made, webhook: "normal" })
  await story.atSibs(`${kind} of ${amountCents} in the Backoffice`, operation)
  story.fault(`backoffice:${kind}`)
}

export async function reversePayment(story: Story, sibsId: string): Promise<void> {
  story.play.journal.reversed.add(sibsId)
  await story.atSibs(`reversed ${sibsId}`, story.sibs.reverse(sibsId, { webhook: "normal" }))
  story.fault("payment:reversed")
}
