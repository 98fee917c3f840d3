import { z } from "@medusajs/framework/zod"
import type { Method } from "../../demo/store/fixtures"
import { bodyOf, type Reply } from "../../harness/clients/http"
import type { SibsProblem } from "../../src/types/problems"
import type { TestStore } from "./describe-store"
import type { OfOrder } from "./merchant"
import { paymentsOf, type Sale } from "./payments"

const linkSchema = z.object({ payment: z.object({ pay_url: z.string() }) })

const sessionSchema = z.object({ data: z.object({ sibs_token: z.string().optional() }) })
const placedSchema = z.object({
  order: z.object({
    id: z.string(),
    payment_collections: z.tuple([z.object({ payment_sessions: z.tuple([sessionSchema]) })]),
  }),
})

export const refused = (cause: RegExp) => ({
  status: 400,
  body: { message: expect.stringMatching(cause) },
})

/** The plugin's own steps and questions about a whole order. */
export function ordersOf(store: TestStore) {
  const pay = paymentsOf(store)

  const request = ({ orderId }: OfOrder, body: object = {}): Promise<Reply> =>
    store.admin.post(`/admin/sibs/orders/${orderId}/request`, body)

  return {
    request,

    /** Asks for money. `id` is SIBS' id of the order's latest attempt, if it has one. */
    async ask({ orderId }: OfOrder, body: object = {}) {
      const payUrl = (await bodyOf(request({ orderId }, body), linkSchema)).payment.pay_url
      const token = new URL(payUrl).pathname.split("/").at(-1) ?? ""
      const id = (await pay.attempts({ orderId }))[0]?.transaction_id ?? ""
      return { orderId, payUrl, token, id }
    },

    /** Starts an attempt as the shopper does from a link, and gives SIBS' id of it. */
    async start(link: Pick<Sale, "token">, body: object): Promise<string> {
      await store.waitFor(async () => (await pay.view(link)).status !== "preparing")
      await bodyOf(pay.retry(link, body), z.unknown())
      return (await store.simulator.control.listTransactions({ limit: 1 }))[0].id
    },

    /** Places an order from a cart that `prepare` has changed. */
    async place(method: Method, prepare: (cartId: string) => Promise<unknown>) {
      const cart = await store.shop.createCart()
      await prepare(cart.id)
      await bodyOf(store.shop.createSession(cart.id, method), z.unknown())
      const { order } = await bodyOf(store.shop.complete(cart.id), placedSchema)
      const token = order.payment_collections[0].payment_sessions[0].data.sibs_token ?? ""
      return { orderId: order.id, token }
    },

    /** Lets an order with no attempt run out. */
    async abandon(order: OfOrder): Promise<void> {
      await pay.passTime(order, "31 minutes")
      await pay.untilCanceled(order)
      await pay.idle()
    },

    /** Has the order settled once more, without waiting out a backoff. */
    async settleAgain({ orderId }: OfOrder): Promise<void> {
      await pay.idle()
      await store.sql("update sibs_payment_request set due_at = now() where order_id = $1", [
        orderId,
      ])
      await pay.idle()
    },

    async problemsOf({ orderId }: OfOrder): Promise<SibsProblem[]> {
      const { body } = await store.admin.get(`/admin/sibs/problems?order_id=${orderId}`)
      return (body as { problems: SibsProblem[] }).problems
    },

    /** An order whose money is held. */
    async hold(total: number): Promise<Sale> {
      await store.admin.post("/admin/sibs/settings", { capture: "manual" })
      const sale = await pay.buy("mbway", { total })
      await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
      await store.simulator.control.approve(sale.id)
      await pay.untilPaymentStatus(sale, "authorized")
      return sale
    },

    move: async (kind: "capture" | "refund", order: OfOrder, amount?: number): Promise<Reply> =>
      store.admin.post(`/admin/payments/${await pay.paymentId(order)}/${kind}`, { amount }),

    payElsewhere: ({ orderId }: OfOrder): Promise<Reply> =>
      store.admin.post(`/admin/sibs/orders/${orderId}/paid-elsewhere`, {
        note: "Cash in the shop",
      }),

    widget: async ({ orderId }: OfOrder) =>
      (await store.admin.get(`/admin/sibs/orders/${orderId}`)).body,

    events: (name: string, { orderId }: OfOrder) => store.events.named(name, { order_id: orderId }),

    statusOf: async ({ orderId }: OfOrder) => (await store.admin.order(orderId)).status,

    atSibs: (id: string) => store.simulator.control.findTransaction(id),
  }
}
