import { PROVIDER_IDS } from "../../demo/store/fixtures"
import type { SibsChargeResponse } from "../../src/types/orders"
import { describeStore } from "../support"
import { ordersOf, refused } from "../support/orders"
import { paymentsOf } from "../support/payments"
import { ALL_SAVING, type Customer, saversOf } from "../support/savers"
import { type Renewal, renewalWorkflow } from "./renewal"

describeStore("Charges by the shop", { settings: ALL_SAVING }, (store) => {
  const pay = paymentsOf(store)
  const orders = ordersOf(store)
  const savers = saversOf(store)
  const control = () => store.simulator.control
  let customer: Customer

  beforeAll(async () => {
    customer = await savers.register()
  })
  afterEach(() => control().clearFaults())

  const latest = async () => (await control().listTransactions({ limit: 1 }))[0]
  const ended = (charge: object) => ({ status: 200, body: { charge } })

  describe("of an order", () => {
    it("pay what it owes, once", async () => {
      const mandate = await savers.approvedMandate(customer)
      const order = await savers.unpaidOrder(customer)

      expect(await savers.charge(order, mandate)).toMatchObject(ended({ status: "paid" }))
      expect(await savers.charge(order, mandate)).toMatchObject(refused(/owes nothing/))
      expect(await pay.books(order)).toEqual({ captures: [24.6], refunds: [], entries: [24.6] })
      await pay.idle()
      expect(orders.events("sibs.payment.paid", order)).toMatchObject([
        { payment_method_id: mandate.id },
      ])
      expect(orders.events("sibs.payment.pending", order)).toEqual([])
    })

    it("need the order's own customer, and their leave to charge", async () => {
      const oneClick = await savers.approvedMandate(customer, { usage: "on_session" })
      const anothers = await savers.approvedMandate(await savers.register())
      const order = await savers.unpaidOrder(customer)

      expect(await savers.charge(order, oneClick)).toMatchObject(refused(/cannot charge/))
      expect(await savers.charge(order, anothers)).toMatchObject(refused(/no such saved/))
      expect(await pay.attempts(order)).toEqual([])
    })

    it("give a reason, an event and a link when they are over the limit", async () => {
      const mandate = await savers.approvedMandate(customer, { limitCents: 1000 })
      const order = await savers.unpaidOrder(customer)
      const { charge } = (await savers.charge(order, mandate)).body as SibsChargeResponse
      const { pay_url } = charge

      expect(charge).toMatchObject({ status: "failed", message: expect.stringMatching(/limit/) })
      await pay.idle()
      expect(orders.events("sibs.payment.failed", order)).toMatchObject([
        { reason: "over_limit", pay_url },
      ])

      const link = { token: pay_url.split("/").at(-1) ?? "" }
      await control().approve(await orders.start(link, { method: "mbway", phone: "912345678" }))
      await pay.untilPaid(order)
      expect(await savers.chargesOf(mandate)).toEqual(["declined"])
    })

    it("are not sent by a copy of the store, or with the setting off", async () => {
      const mandate = await savers.approvedMandate(customer)
      const order = await savers.unpaidOrder(customer)
      await store.admin.post("/admin/sibs/settings", { mbway_mandates: false })
      const withSettingOff = await savers.charge(order, mandate)
      await store.admin.post("/admin/sibs/settings", { mbway_mandates: true, mode: "live" })
      await store.admin.post("/admin/sibs/identity", { identity: "copy" })
      const inCopy = await savers.charge(order, mandate)
      await store.admin.post("/admin/sibs/identity", { identity: "original" })
      await store.admin.post("/admin/sibs/settings", { mode: "test" })

      expect(withSettingOff).toMatchObject(refused(/mbway_mandates is off/))
      expect(inCopy).toMatchObject(refused(/copy/))
      expect(await savers.chargesOf(mandate)).toEqual([])
    })
  })

  describe("of a card", () => {
    let agreement: { id: string; firstId: string }

    beforeAll(async () => {
      const data = { setup_future_usage: "off_session" }
      const sale = await customer.shop.buy("card", { data })
      const firstId = await pay.tryAgain(sale)
      await control().approve(firstId)
      await pay.untilPaid(sale)
      agreement = { id: (await savers.list(customer))[0].id, firstId }
    })

    it("are sent once when the reply is lost", async () => {
      const order = await savers.unpaidOrder(customer)
      await control().addFault({ call: "mit", effect: "lose-reply" })

      expect(await savers.charge(order, agreement)).toMatchObject(ended({ status: "paid" }))
      expect(await control().listTransactions({ agreementId: agreement.firstId })).toHaveLength(1)
    })

    it("stay open while Status does not know them, until a person has looked", async () => {
      const order = await savers.unpaidOrder(customer)
      await control().addFault({ call: "mit", effect: "drop-connection", times: 1 })
      expect(await savers.charge(order, agreement)).toMatchObject(ended({ status: "pending" }))

      await pay.passTime(order, "2 hours")
      const problem = await store.waitFor(async () => (await orders.problemsOf(order))[0])
      expect(problem.kind).toBe("unresolved")
      expect(await savers.charge(order, agreement)).toMatchObject(refused(/not settled/))

      await pay.resolve(problem, { action: "dismiss", note: "Not in the Backoffice" })
      expect(await savers.charge(order, agreement)).toMatchObject(ended({ status: "paid" }))
    })

    it("cannot be set off from a checkout", async () => {
      const cart = await customer.shop.createCart()
      const data = { payment_method: agreement.id, off_session: true }

      expect(await customer.shop.createSession(cart.id, "card", data)).toMatchObject(
        refused(/cannot pay in a checkout/)
      )
    })

    it("fail with a reason once it has expired", async () => {
      const order = await savers.unpaidOrder(customer)
      await control().changeCard(agreement.firstId, { state: "expired" })
      expect(await savers.charge(order, agreement)).toMatchObject(ended({ reason: "declined" }))

      await store.sql("update sibs_payment_method set expires_on = '2020-01-31' where id = $1", [
        agreement.id,
      ])
      expect(await savers.charge(order, agreement)).toMatchObject(ended({ reason: "card_expired" }))
      await pay.idle()
      expect(orders.events("sibs.payment.failed", order)).toHaveLength(2)
    })
  })

  describe("in the order of Medusa's subscription recipe", () => {
    async function renew({ id }: { id: string }, more: Partial<Renewal> = {}) {
      const ids = { customer_id: customer.id, provider_id: PROVIDER_IDS.mbway, payment_method: id }
      return (await renewalWorkflow(store.container).run({ input: { ...ids, ...more } })).result
    }
    const failsWith = (cause: RegExp) => ({ message: expect.stringMatching(cause) })

    it("give a paid order with its transaction, also if SIBS is a little slow", async () => {
      const mandate = await savers.approvedMandate(customer)
      await control().addFault({ call: "mandate-charge", effect: "pending" })
      const renewal = renew(mandate)
      await store.waitFor(async () => (await savers.chargesOf(mandate))[0] === "pending")
      await control().approve((await latest()).id)
      const order = await renewal

      await store.waitFor(async () => orders.events("sibs.order.paid", order).length > 0)
      expect(await pay.books(order)).toEqual({ captures: [24.6], refunds: [], entries: [24.6] })
      expect(await pay.problems((await latest()).id)).toEqual([])
      expect((await orders.move("refund", order, 4.6)).status).toBe(200)
    })

    it("make late money a problem, which blocks a second charge until it is resolved", async () => {
      const mandate = await savers.approvedMandate(customer)
      await control().addFault({ call: "mandate-charge", effect: "pending", times: 1 })
      await expect(renew(mandate)).rejects.toMatchObject(failsWith(/has not said yet/))
      await expect(renew(mandate)).rejects.toMatchObject(failsWith(/not settled/))

      const { id } = await latest()
      await control().approve(id)
      const problem = await pay.untilProblem(id, "paid_without_order")
      expect(problem).toMatchObject({
        buyer: { name: "Test Shopper" },
        detail: { cause: "renewal_failed" },
      })
      await expect(renew(mandate)).rejects.toMatchObject(failsWith(/not settled/))
      expect(await savers.chargesOf(mandate)).toEqual(["paid"])

      await pay.resolve(problem, { action: "refund" })
      await expect(renew(mandate)).resolves.toBeDefined()
    })

    it("list the money of a renewal that is rolled back at its last step", async () => {
      const mandate = await savers.approvedMandate(customer)
      await expect(renew(mandate, { failsAtEnd: true })).rejects.toMatchObject(
        failsWith(/could not be updated/)
      )

      const { id } = await latest()
      const problem = await pay.untilProblem(id, "paid_without_order")
      expect(problem).toMatchObject({
        buyer: { name: "Test Shopper" },
        detail: { cause: "renewal_failed" },
      })
      expect((await pay.resolve(problem, { action: "refund" })).status).toBe(200)
    })

    it("announce a failure, for which there is no order", async () => {
      const mandate = await savers.approvedMandate(customer, { limitCents: 1000 })
      await expect(renew(mandate)).rejects.toMatchObject(failsWith(/limit/))

      await pay.idle()
      expect(
        store.events.named("sibs.payment.failed", { payment_method_id: mandate.id })
      ).toMatchObject([{ reason: "over_limit", order_id: null }])
    })
  })
})
