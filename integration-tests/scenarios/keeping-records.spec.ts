import { MedusaError, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { completeCartWorkflow } from "@medusajs/medusa/core-flows"

import { Catalog } from "../../harness/clients/catalog"
import { bodyOf } from "../../harness/clients/http"
import findMissedChanges from "../../src/jobs/sibs-missed-changes"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf, refused } from "../support/orders"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("an order's records", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const spg = () => store.simulator.control

  afterEach(() => spg().clearFaults())

  describe("while SIBS and Medusa could come to differ", () => {
    it("holds the order still until a capture has its outcome", async () => {
      const sale = await orders.hold(128.5)
      const collectionId = await merchant.addCollection(sale, 1)
      await spg().addFault({ call: "capture", effect: "lose-reply", times: 1 })
      await spg().addFault({ call: "webhook", effect: "drop" })
      await spg().addFault({ call: "status", effect: "http", status: 503 })
      expect((await orders.move("capture", sale)).status).toBe(400)

      const inDoubt = refused(/capture/)
      expect(await merchant.cancel(sale)).toMatchObject(inDoubt)
      expect(await merchant.openEdit(sale)).toMatchObject(inDoubt)
      expect(await merchant.addCreditLine(sale, 10)).toMatchObject(inDoubt)
      expect(await merchant.markAsPaid(sale, collectionId)).toMatchObject(inDoubt)
      expect((await orders.payElsewhere(sale)).status).toBe(400)

      await spg().clearFaults()
      await store.waitFor(async () => (await merchant.owed(sale)) === 0)
      await store.waitFor(async () => (await merchant.cancel(sale)).status === 200)
      await pay.idle()
      expect(await orders.atSibs(sale.id)).toMatchObject({
        capturedCents: 12850,
        refundedCents: 12850,
      })
      expect(await pay.books(sale)).toMatchObject({ entries: [128.5, -128.5] })
    })

    it("sends SIBS no refund while an edit is open, since Medusa would not record it", async () => {
      const sale = await pay.buyAndPay()
      await merchant.openEdit(sale)

      const replies = [await orders.move("refund", sale, 10), await merchant.cancel(sale)]

      expect(await orders.atSibs(sale.id)).toMatchObject({ operations: [] })
      expect(replies).toMatchObject([refused(/edit|change/), refused(/edit|change/)])
      await store.admin.delete(`/admin/order-edits/${sale.orderId}`)
      expect((await orders.move("refund", sale, 10)).status).toBe(200)
    })
  })

  describe("that the store's own code writes", () => {
    const refundsOf = async (sale: Sale) =>
      store.container
        .resolve(Modules.PAYMENT)
        .listRefunds({ payment_id: await pay.paymentId(sale) })

    async function lookLater(sale: Sale): Promise<void> {
      await store.sql("update sibs_operation set record_claimed_at = now() - interval '2 minutes'")
      await store.sql(
        `update refund set created_at = created_at - interval '2 minutes',
                updated_at = updated_at - interval '2 minutes' where payment_id = $1`,
        [await pay.paymentId(sale)]
      )
      await findMissedChanges(store.container)
      await pay.passTime(sale, "2 minutes")
      await pay.idle()
    }

    it("keeps a refund made through the payment module, and adds it to the order", async () => {
      const sale = await pay.buyAndPay()
      const own = { note: "Broken tin", metadata: { ticket: 7 } }
      await store.container
        .resolve(Modules.PAYMENT)
        .refundPayment({ payment_id: await pay.paymentId(sale), amount: 10, ...own })
      const [{ id }] = await refundsOf(sale)

      await lookLater(sale)

      await store.waitFor(async () => (await pay.books(sale)).entries.length === 2)
      await pay.idle()
      expect(await refundsOf(sale)).toMatchObject([{ id, ...own }])
      expect(await pay.books(sale)).toMatchObject({ entries: [24.6, -10] })
      expect(await merchant.owed(sale)).toBe(0)
      expect(await orders.atSibs(sale.id)).toMatchObject({ refundedCents: 1000 })
    })

    it.each([
      ["record", { refunds: [7], entries: [24.6, -7] }, 7],
      ["dismiss", { refunds: [7], entries: [24.6, -7] }, 0],
      ["discard", { refunds: [], entries: [24.6] }, 0],
    ])("keeps a refund written by hand, asks, and obeys '%s'", async (action, books, atSibs) => {
      const sale = await pay.buyAndPay()
      const id = `ref_${sale.id}`
      await store.sql(
        `insert into refund (id, payment_id, amount, raw_amount, note, status)
         values ($1, $2, 7, '{"value": "7", "precision": 20}', 'By hand', 'succeeded')`,
        [id, await pay.paymentId(sale)]
      )

      await lookLater(sale)
      expect(await refundsOf(sale)).toMatchObject([{ id }])
      const problem = await pay.untilProblem(sale.id, "unknown_record")
      expect(problem.message).toContain("7.00")
      expect((await pay.resolve(problem, { action, note: "Asked accounts" })).status).toBe(200)
      await lookLater(sale)

      expect(await pay.books(sale)).toMatchObject(books)
      expect(await refundsOf(sale)).toMatchObject(
        books.refunds.map(() => ({ id, note: "By hand" }))
      )
      expect(await merchant.owed(sale)).toBe(0)
      expect(await pay.problems(sale.id)).toMatchObject([{ status: "resolved" }])
      expect(await pay.transaction(sale.id)).toMatchObject({ refunded_amount: atSibs })
      expect(await orders.atSibs(sale.id)).toMatchObject({ operations: [] })
    })
  })

  describe("at checkout", () => {
    const failOnce = new Set<string>()

    beforeAll(() => {
      // Medusa runs this hook after the payment's authorisation, but leaves it out of the types.
      const hooks: Record<string, unknown> = completeCartWorkflow.hooks
      const register = z.function().parse(hooks.orderCreated)
      register(({ cart_id }: { cart_id: string }) => {
        if (!failOnce.delete(cart_id)) return
        throw new MedusaError(MedusaError.Types.NOT_ALLOWED, "The warehouse is closed.")
      })
    })

    it.each(["system", "card"] as const)(
      "lets the shopper choose %s after a hook of the store has failed the completion",
      async (method) => {
        const cart = await store.shop.createCart()
        await store.shop.createSession(cart.id, "multibanco")
        failOnce.add(cart.id)
        expect(await store.shop.complete(cart.id)).toMatchObject(refused(/warehouse/))
        const [reference] = await spg().listTransactions({ limit: 1 })

        expect((await store.shop.createSession(cart.id, method)).status).toBe(200)

        expect((await store.shop.complete(cart.id)).body).toMatchObject({ type: "order" })
        await store.waitFor(async () => (await orders.atSibs(reference.id))?.state === "canceled")
      }
    )

    it("refuses a card for a cart with no address, before there is an order", async () => {
      const catalog = new Catalog(store.admin)
      const variant_id = await catalog.variantIdPricedAt(12, "eur")
      await store.sql("update product_variant set manage_inventory = false where id = $1", [
        variant_id,
      ])
      const { cart } = await bodyOf(
        store.shop.post("/store/carts", {
          region_id: await catalog.regionId("eur"),
          email: "shopper@example.com",
          items: [{ variant_id, quantity: 1 }],
        }),
        z.object({ cart: z.object({ id: z.string() }) })
      )
      await store.sql("update cart_line_item set requires_shipping = false where cart_id = $1", [
        cart.id,
      ])

      const session = await store.shop.createSession(cart.id, "card")
      const reply = session.status === 200 ? await store.shop.complete(cart.id) : session

      expect(reply).toMatchObject(refused(/address/))
      await store.shop.createSession(cart.id, "mbway", { phone: PHONE })
      expect((await store.shop.complete(cart.id)).body).toMatchObject({ type: "order" })
    })

    it("names the method that paid in the payment's data", async () => {
      const purchase = await store.shop.buy("mbway")

      await spg().approve(await pay.tryAgain(purchase, { method: "card" }))

      await pay.untilPaid(purchase)
      expect(await store.admin.order(purchase.orderId)).toMatchObject({
        payment_collections: [{ payments: [{ data: { method: "card" } }] }],
      })
    })
  })
})
