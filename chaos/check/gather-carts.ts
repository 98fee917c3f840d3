// A stuck cart as the merchant sees it, through the Admin API.
import { z } from "@medusajs/framework/zod"
import { bodyOf } from "../../harness/clients/http"
import type { Stage } from "../stage/stage"
import type { CartProblem } from "./evidence"

const PATH = "/admin/sibs/problems?status=open&kind=paid_without_order&limit=1000"

const problemSchema = z.object({
  id: z.string(),
  transaction_id: z.string().nullable(),
  actions: z.array(z.string()),
  buyer: z.object({ name: z.string().nullable(), email: z.string().nullable() }).nullish(),
  items: z.array(z.object({ title: z.string(), quantity: z.number() })).nullish(),
  detail: z.object({
    cart_id: z.string().optional(),
    amount: z.number().default(0),
    is_hold: z.boolean().default(false),
  }),
})

export async function listCartProblems({ admin, simulator }: Stage): Promise<CartProblem[]> {
  const { problems } = await bodyOf(admin.get(PATH), z.object({ problems: z.array(problemSchema) }))
  const payments = await simulator.control.listTransactions()
  return problems.flatMap(({ id, transaction_id, actions, buyer, items, detail }) => {
    const payment = payments.find((each) => each.id === transaction_id)
    if (!detail.cart_id || !payment) return []
    return {
      id,
      cartId: detail.cart_id,
      sibsId: payment.id,
      cents: Math.round(detail.amount * 100),
      refundedCents: payment.refundedCents,
      isHold: detail.is_hold,
      actions,
      buyer: buyer ?? null,
      items: items ?? [],
    }
  })
}

const STUCK_CART = `
  select status as problem, detail -> 'amount_cents' as cents, t.state, t.payment_id, t.request_id,
    (select count(*)::int from "order" where deleted_at is null) as orders,
    (select completed_at from cart where id = $2),
    (select order_id from order_cart where cart_id = $2 and deleted_at is null limit 1),
    (select sum(quantity) from cart_line_item where cart_id = $2 and deleted_at is null) as units,
    (select sum(used) from promotion p join cart_promotion on p.id = promotion_id
      where cart_id = $2) as uses
  from sibs_problem p join sibs_transaction t on t.id = p.transaction_id where p.id = $1`

/** All that an action on the problem could change, as text to compare. */
export async function describeStuckCart(
  { sql, simulator }: Stage,
  { id, cartId, sibsId }: CartProblem
): Promise<string> {
  const [rows] = await sql(STUCK_CART, [id, cartId])
  const { refundedCents, releasedCents } = (await simulator.control.findTransaction(sibsId)) ?? {}
  return JSON.stringify({ ...rows, refundedCents, releasedCents })
}
