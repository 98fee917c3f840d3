import { z } from "@medusajs/framework/zod"
import { bodyOf } from "../../harness/clients/http"
import type { Shopper } from "../../harness/clients/shopper"
import type { SibsPaymentMethod } from "../../src/domain/saved-methods/payloads"
import type { Surroundings } from "./surroundings"

export const ALL_SAVING = { mbway_mandates: true, saved_cards: true, card_agreements: true }

export type Customer = { id: string; shop: Shopper }
/** `id` is ours, and `mandateId` is SIBS'. */
export type Mandate = { id: string; mandateId: string; phone: string }

const withId = z.object({ id: z.string() })

/** What customers do to have saved payment methods, and a merchant to charge them. */
export function saversOf(store: Surroundings) {
  let count = 0
  const newPhone = () => String(930_000_000 + ++count)

  async function list({ shop }: Customer): Promise<SibsPaymentMethod[]> {
    const { body } = await shop.get("/store/sibs/payment-methods")
    return (body as { payment_methods: SibsPaymentMethod[] }).payment_methods
  }

  const untilStatus = ({ id }: { id: string }, status: string) =>
    store.waitFor(
      async () => {
        const found = "select from sibs_payment_method where id = $1 and status = $2"
        return (await store.sql(found, [id, status])).length > 0
      },
      { what: `a saved method to be ${status}` }
    )

  const mandateOf = (phone: string) =>
    store.waitFor(
      async () => (await store.simulator.control.listMandates({ phone: `351#${phone}` }))[0]
    )

  async function askMandate(
    { shop }: Customer,
    usage = "off_session",
    phone = newPhone()
  ): Promise<Mandate> {
    const { payment_method } = await bodyOf(
      shop.post("/store/sibs/payment-methods", { method: "mbway", phone, usage }),
      z.object({ payment_method: withId })
    )
    return { id: payment_method.id, mandateId: (await mandateOf(phone)).id, phone }
  }

  return {
    newPhone,
    list,
    untilStatus,
    mandateOf,
    askMandate,

    async register(): Promise<Customer> {
      const login = { email: `customer${++count}@example.com`, password: "a password" }
      const shop = await store.shop.logIn(login)
      return { id: await shop.customerId(), shop }
    },

    async approvedMandate(
      customer: Customer,
      { usage = "off_session", limitCents = 50_000, phone = newPhone() } = {}
    ) {
      const mandate = await askMandate(customer, usage, phone)
      const { mandateId } = mandate
      await store.simulator.control.changeMandate(mandateId, { action: "approve", limitCents })
      await untilStatus(mandate, "active")
      return mandate
    },

    unpaidOrder: async ({ id }: Customer) => ({ orderId: await store.admin.placeUnpaidOrder(id) }),

    charge: ({ orderId }: { orderId: string }, { id }: { id: string }, admin = store.admin) =>
      admin.post(`/admin/sibs/orders/${orderId}/charge`, { payment_method_id: id }),

    /** The states of all that SIBS was asked to charge to a mandate. */
    async chargesOf({ mandateId }: Mandate): Promise<string[]> {
      const charges = await store.simulator.control.listTransactions({ mandateId })
      return charges.map(({ state }) => state)
    },
  }
}
