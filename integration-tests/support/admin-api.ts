import { randomUUID } from "node:crypto"

import type { BuyOptions, Purchase } from "../../harness/clients/shopper"
import type { Method } from "../../src/domain/shared/vocabulary"
import type { SibsHealthResponse } from "../../src/types/health"
import type {
  SibsMovementListResponse,
  SibsNotificationListResponse,
  SibsProblemListResponse,
  SibsTransactionListResponse,
} from "../../src/types/lists"
import type { SibsTransaction } from "../../src/types/transactions"
import type { Surroundings } from "./surroundings"

export type Payment = Purchase & { id: string; sibsId: string; reference: string }

/** The plugin's admin routes, and the few steps that bring a payment to them. */
export class AdminApi {
  constructor(private readonly store: Surroundings) {}

  async read<Reply>(path: string): Promise<Reply> {
    const reply = await this.store.admin.get(`/admin/sibs/${path}`)
    if (reply.status !== 200) throw new Error(`${reply.status}: ${JSON.stringify(reply.body)}`)
    return reply.body as Reply
  }

  async transactions(query = "") {
    return (await this.read<SibsTransactionListResponse>(`transactions?${query}`)).transactions
  }

  async movements(query = "") {
    return (await this.read<SibsMovementListResponse>(`movements?${query}`)).movements
  }

  async notifications(query = "") {
    return (await this.read<SibsNotificationListResponse>(`notifications?${query}`)).notifications
  }

  async problems(query = "") {
    return (await this.read<SibsProblemListResponse>(`problems?${query}`)).problems
  }

  async health() {
    return (await this.read<SibsHealthResponse>("health")).health
  }

  /** An order whose push or reference is open at SIBS. */
  async start(method: Method, options: BuyOptions = {}): Promise<Payment> {
    const purchase = await this.store.shop.buy(method, { phone: "912345678", ...options })
    const { id, transaction_id, reference } = await this.store.waitFor(
      async () => (await this.transactions(`order_id=${purchase.orderId}`))[0]
    )
    return { ...purchase, id, sibsId: transaction_id ?? "", reference: reference ?? "" }
  }

  async pay(method: Method, webhook: "normal" | "drop" = "normal"): Promise<Payment> {
    const payment = await this.start(method)
    const { control } = this.store.simulator
    if (method === "multibanco") await control.payReference(payment.sibsId, { webhook })
    else await control.approve(payment.sibsId, { webhook })
    if (webhook === "drop") await this.check(payment)

    await this.store.waitFor(
      async () => (await this.store.admin.order(payment.orderId)).payment_status === "captured"
    )
    return payment
  }

  /** A reference that is paid after its order was cancelled. */
  async payLate(): Promise<Payment> {
    const payment = await this.start("multibanco")
    await this.store.admin.post(`/admin/orders/${payment.orderId}/cancel`)
    await this.reaches(payment, "canceled")
    await this.store.simulator.control.payReference(payment.sibsId, { force: true })
    await this.store.waitFor(async () => (await this.problems(`order_id=${payment.orderId}`))[0])
    return payment
  }

  /** A push that a notification calls paid and Status calls declined. */
  async contradict(): Promise<Payment> {
    const payment = await this.start("mbway")
    const { control } = this.store.simulator
    await control.overrideStatus(payment.sibsId, { paymentStatus: "Declined" })
    await control.approve(payment.sibsId)
    await this.store.waitFor(
      async () => (await this.notifications(`transaction_id=${payment.sibsId}&status=failed`))[0]
    )
    return payment
  }

  check({ id }: Payment) {
    return this.store.admin.post(`/admin/sibs/transactions/${id}/check`)
  }

  reaches({ id }: Payment, state: SibsTransaction["state"]) {
    return this.store.waitFor(
      async () => (await this.transactions(`transaction_id=${id}&state=${state}`))[0]
    )
  }

  /** Sends a notification that concerns no payment, and gives its `notificationID`. */
  async notify(fields: object = {}, webhookKey?: string): Promise<string> {
    const payload = { notificationID: randomUUID(), transactionID: "WebhookTest", ...fields }
    await this.store.simulator.control.sendWebhook(payload, { webhookKey })
    return payload.notificationID
  }
}
