import { createRequire } from "node:module"
import path from "node:path"

import { ContainerRegistrationKeys, MedusaError, Modules } from "@medusajs/framework/utils"
import { completeCartWorkflow } from "@medusajs/medusa/core-flows"

import { CART_FIELDS } from "../../src/medusa/validate-cart"
import type { SibsProblem } from "../../src/types"
import { validateSibsCartWorkflow } from "../../src/workflows"
import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { type Basket, payFirstOf } from "../support/pay-first"
import { paymentsOf, PHONE } from "../support/payments"

type Pushed = Basket & { id: string }

describeStore("a cart and its money", { cuttable: true }, (store) => {
  const pay = paymentsOf(store)
  const first = payFirstOf(store)
  const merchant = merchantOf(store)
  const spg = () => store.simulator.control
  const hooks: Record<string, ((input: never) => unknown) | undefined> = {}

  beforeAll(() => {
    validateSibsCartWorkflow.hooks.validate((input) => void hooks.ours?.(input as never))
    completeCartWorkflow.hooks.validate(
      async (input) => void (await hooks.medusas?.(input as never))
    )
  })
  afterEach(async () => {
    hooks.ours = hooks.medusas = undefined
    jest.restoreAllMocks()
    await first.leaveInStock(1000)
  })

  const withCode = ({ code }: { code: string }) =>
    first.openWith((id) =>
      store.shop.post(`/store/carts/${id}/promotions`, { promo_codes: [code] })
    )
  const push = async (basket: Basket) => ({ ...basket, id: await first.start(basket) })
  const switchOff = ({ id }: { id: string }) =>
    store.admin.post(`/admin/promotions/${id}`, { status: "inactive" })
  const refuse = (words: string) => () => {
    throw new MedusaError(MedusaError.Types.NOT_ALLOWED, words)
  }

  async function stick({ id }: Pushed): Promise<SibsProblem> {
    await spg().approve(id)
    const problem = await pay.untilProblem(id, "paid_without_order")
    await pay.idle()
    return problem
  }

  async function stuckOnChange() {
    const basket = await first.push()
    await first.setQuantity(basket, 2)
    return { basket, problem: await stick(basket) }
  }

  async function resolve(problem: SibsProblem, resolution: object) {
    const reply = await pay.resolve(problem, resolution)
    expect(reply).toMatchObject({ status: 200 })
    return (reply.body as { problem: SibsProblem }).problem
  }

  async function place(problem: SibsProblem) {
    const placed = await resolve(problem, { action: "place" })
    expect(placed).toMatchObject({ resolution: "placed", order_id: expect.any(String) })
    return { orderId: String(placed.order_id) }
  }

  async function factsOf({ orderId }: OfOrder) {
    const [{ reserved }] = await store.sql(
      `select coalesce(sum(r.quantity), 0)::int as reserved from reservation_item r
         join order_item i on i.item_id = r.line_item_id where i.order_id = $1 and r.deleted_at is null`,
      [orderId]
    )
    const [{ status }] = await store.sql('select status from "order" where id = $1', [orderId])
    const { captures } = await pay.books({ orderId })
    return { status, reserved, captures, owed: await merchant.owed({ orderId }) }
  }
  const WHOLE = { status: "pending", reserved: 1, captures: [24.6], owed: 0 }

  describe("before any is asked for", () => {
    async function expectRefused(basket: Basket, refusal: object) {
      const before = (await spg().stats()).transactions
      for (const body of [{ phone: PHONE }, { method: "card" }, { method: "multibanco" }]) {
        expect(await pay.retry(basket, body)).toMatchObject({ status: 400, body: refusal })
      }
      expect((await spg().stats()).transactions).toBe(before)
      expect(await first.ordersOf(basket)).toEqual([])
    }

    const ofCampaign = "where id = (select campaign_id from promotion where id = $1)"
    it.each<[string, object, string]>([
      ["is used up", { limit: 1 }, "update promotion set used = 1 where id = $1"],
      ["is switched off", {}, "update promotion set status = 'inactive' where id = $1"],
      ["is deleted", {}, "update promotion set deleted_at = now() where id = $1"],
      [
        "has a campaign that is over",
        { budget: { type: "usage", limit: 9 } },
        `update promotion_campaign set ends_at = now() ${ofCampaign}`,
      ],
      [
        "has too little budget left",
        { budget: { type: "spend", limit: 9, currency_code: "eur" } },
        `update promotion_campaign_budget set used = 8, raw_used = '{"value": "8", "precision": 20}' ${ofCampaign.replace("id", "campaign_id")}`,
      ],
    ])("refuses, as Medusa would, a code that %s", async (_name, terms, spoil) => {
      const promotion = await merchant.promotion(terms)
      const basket = await withCode(promotion)
      expect((await pay.view(basket)).blocked).toBeNull()
      await store.sql(spoil, [promotion.id])

      expect((await pay.view(basket)).blocked).toMatchObject({
        code: "promotion_ended",
        name: promotion.code,
      })
      await expectRefused(basket, { code: "promotion_ended" })
      await store.shop.createSession(basket.cartId, "system")
      // Which of 400 and 500 depends on whether Medusa's rollback breaks.
      expect((await store.shop.complete(basket.cartId)).status).toBeGreaterThanOrEqual(400)
    })

    it("refuses an item whose variant is deleted", async () => {
      const basket = await first.open({ total: 11.11 })
      const [item] = await store.sql("select * from cart_line_item where cart_id = $1", [
        basket.cartId,
      ])
      await store.admin.delete(`/admin/products/${item.product_id}/variants/${item.variant_id}`)

      await expectRefused(basket, { code: "item_unavailable" })
    })

    it("lets the store's rules speak in its own words, and keeps an error's to the log", async () => {
      const basket = await first.open()
      hooks.ours = refuse("The least order is <b>30 EUR</b>")
      await expectRefused(basket, {
        code: "store_rule",
        message: "The least order is <b>30 EUR</b>",
      })
      const form = new URLSearchParams({ method: "card" })
      const page = await fetch(`${store.url}/sibs/pay/${basket.token}`, {
        method: "POST",
        body: form,
      })
      expect(await page.text()).toContain("The least order is &lt;b&gt;30 EUR")

      hooks.ours = () => JSON.parse("secret")
      await expectRefused(basket, {
        code: "cart_refused",
        message: expect.not.stringContaining("secret"),
      })
    })

    it("tells a shopper who switches to Multibanco what Medusa's own hook said", async () => {
      hooks.medusas = refuse("Closed for Christmas")
      expect(await pay.retry(await first.open(), { method: "multibanco" })).toMatchObject({
        status: 400,
        body: { code: "store_rule", message: "Closed for Christmas" },
      })
    })

    it("gives our hook all that Medusa gives its own", async () => {
      const flows = path.dirname(createRequire(__filename).resolve("@medusajs/core-flows"))
      const { completeCartFields } = createRequire(__filename)(`${flows}/cart/utils/fields`)
      const lacking = completeCartFields.filter((field: string) => !CART_FIELDS.includes(field))
      // Which no cart has.
      expect(lacking).toEqual(["raw_sales_channel_id"])

      const [ours, medusas] = [(hooks.ours = jest.fn()), (hooks.medusas = jest.fn())]
      await first.start(await first.open(), { method: "multibanco" })
      const { input, cart } = medusas.mock.calls[0][0]
      expect(ours.mock.calls[0][0]).toMatchObject({ input, cart: JSON.parse(JSON.stringify(cart)) })
    })

    it("is not paid first once the store has turned that off", async () => {
      const basket = await first.open()
      await store.admin.post("/admin/sibs/settings", { pay_first: false })
      try {
        await expectRefused(basket, { code: "cart_changed" })
        expect(
          await store.shop.createSession(basket.cartId, "card", { pay_first: true })
        ).toMatchObject({ status: 400, body: { code: "pay_first_off" } })
      } finally {
        await store.admin.post("/admin/sibs/settings", { pay_first: true })
      }
    })

    it("charges nobody in a crowd in vain, and frees the place of one who is declined", async () => {
      const promotion = await merchant.promotion({ limit: 1 })
      const withCodes = [await withCode(promotion), await withCode(promotion)]
      const plain = await Promise.all([1, 2, 3, 4, 5].map(() => first.open()))
      await store.sql("delete from sibs_cart_copy")
      await first.leaveInStock(3)
      const startAll = (all: Basket[]) =>
        Promise.all(
          all.map(async (basket) => ({ basket, ...(await pay.retry(basket, { method: "card" })) }))
        )

      const replies = [...(await startAll(withCodes)), ...(await startAll(plain))]

      const waiting = replies.filter(({ status }) => status !== 200)
      expect(waiting.map(({ body }) => (body as { code: string }).code)).toEqual([
        "promotion_held",
        "stock_held",
        "stock_held",
        "stock_held",
      ])
      const { basket: next } = waiting[1]
      expect((await pay.view(next)).blocked).toMatchObject({ code: "stock_held" })

      const paying = replies.filter(({ status }) => status === 200).map(({ basket }) => basket)
      const unlucky = await first.start(paying.pop()!, { method: "card" })
      await spg().decline(unlucky)
      await pay.untilState(unlucky, "declined")
      for (const basket of [...paying, next]) {
        await spg().approve(await first.start(basket, { method: "card" }))
        await pay.untilPaid(await first.untilOrder(basket))
      }
      expect((await pay.view(waiting[2].basket)).blocked).toMatchObject({ code: "out_of_stock" })
    })
  })

  describe("that is whole and paid", () => {
    it.each<[string, (basket: Basket) => Promise<unknown>]>([
      [
        "was changed and changed back",
        async (basket) => {
          await first.setQuantity(basket, 2)
          await first.setQuantity(basket, 1)
        },
      ],
      ["has another provider selected", ({ cartId }) => store.shop.createSession(cartId, "system")],
      ["has a session for a card", ({ cartId }) => first.choose(cartId, "card")],
    ])("becomes an order of the method that paid, when it %s", async (_name, meddle) => {
      const basket = await first.push()
      await meddle(basket)
      await spg().approve(basket.id)

      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      expect(await factsOf(order)).toEqual(WHOLE)
      expect(
        await store.sql("select provider_id from payment where id = $1", [
          await pay.paymentId(order),
        ])
      ).toEqual([{ provider_id: "pp_sibs-mbway_sibs" }])
      expect(await pay.problems(basket.id)).toEqual([])
    })

    it("becomes one, though the storefront replaces its session during the completion", async () => {
      const basket = await first.push()
      hooks.medusas = () => {
        hooks.medusas = undefined
        return first.choose(basket.cartId, "card")
      }
      await spg().approve(basket.id)

      await pay.untilPaid(await first.untilOrder(basket))
      expect(await pay.problems(basket.id)).toEqual([])
    })

    it("becomes one with nobody told, when the database goes during its completion", async () => {
      const basket = await first.push()
      hooks.medusas = () => {
        hooks.medusas = undefined
        store.database.cut()
        setTimeout(() => store.database.restore(), 300)
      }
      await spg().approve(basket.id)

      await store.waitFor(
        async () => {
          // As if the lease of a worker that could not give it back had run out.
          await store.sql(
            "update sibs_payment_request set leased_until = now() where cart_id = $1 and leased_until < now() + interval '27 seconds'",
            [basket.cartId]
          )
          return (await first.ordersOf(basket))[0]
        },
        { timeoutMs: 60_000 }
      )
      await pay.untilPaid(await first.untilOrder(basket))
      expect(await pay.problems(basket.id)).toEqual([])
    })

    it("is listed while a fault lasts, and becomes one by itself afterwards", async () => {
      const basket = await first.push()
      hooks.medusas = () => Reflect.get(undefined as never, "id")
      const { detail, message } = await stick(basket)
      expect([detail.cause, message]).toEqual(["failed", expect.stringContaining("met an error")])

      hooks.medusas = undefined
      await store.sql(
        "update sibs_problem set detail = detail || jsonb_build_object('retry_at', now()) where detail ->> 'cart_id' = $1",
        [basket.cartId]
      )
      await store.sql("update sibs_payment_request set due_at = now() where due_at = $1", [
        detail.retry_at,
      ])
      await pay.untilPaid(await first.untilOrder(basket))
    })
  })

  describe("whose completion broke off", () => {
    const orders = () => store.container.resolve(Modules.ORDER)

    /** Medusa's own completion fails just before it asks the provider, and these parts of its rollback are not done. */
    async function breakCompletion(basket: Basket, kept: ("order" | "links")[]) {
      const link = store.container.resolve(ContainerRegistrationKeys.LINK)
      if (kept.includes("order")) jest.spyOn(orders(), "deleteOrders").mockResolvedValue()
      if (kept.includes("links")) jest.spyOn(link, "dismiss").mockResolvedValue([])
      jest
        .spyOn(store.container.resolve(Modules.PAYMENT), "authorizePaymentSession")
        .mockRejectedValue(new Error("Connection terminated unexpectedly"))
      await completeCartWorkflow(store.container).run({
        input: { id: basket.cartId },
        throwOnError: false,
      })
      jest.restoreAllMocks()
      const [row] = await store.sql(
        `update "order" set created_at = created_at - interval '45 seconds', updated_at = updated_at - interval '45 seconds'
          where email = (select email from cart where id = $1) returning id`,
        [basket.cartId]
      )
      return { orderId: String(row?.id) }
    }

    it("puts no money on the order that it left, and ends by cancelling that and `place`", async () => {
      const basket = await first.push({ email: "broken@example.com" })
      const left = await breakCompletion(basket, ["order", "links"])
      expect(await first.ordersOf(basket)).toEqual([left])
      await first.leaveInStock(0)

      const problem = await stick(basket)
      expect(problem.detail).toMatchObject({
        cause: "out_of_stock",
        leftover_order_id: left.orderId,
      })
      expect(
        await pay.resolve(problem, { action: "attach", order_id: left.orderId })
      ).toMatchObject({ status: 400, body: { details: { cause: "leftover" } } })

      await merchant.cancel(left)
      await pay.untilProblem(basket.id, "leftover_order", "resolved")
      await first.leaveInStock(1)
      expect(await factsOf(await place(problem))).toEqual(WHOLE)
      expect(await factsOf(left)).toMatchObject({ status: "canceled", captures: [] })
    })

    it("names an order that it left with no link, beside the real one", async () => {
      const basket = await first.push({ email: "twin@example.com" })
      const twin = await breakCompletion(basket, ["order"])
      await spg().approve(basket.id)

      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      const problem = await pay.untilProblem(basket.id, "leftover_order")
      expect(problem).toMatchObject({ order_id: twin.orderId, actions: ["discard", "dismiss"] })
      expect(await resolve(problem, { action: "discard" })).toMatchObject({
        resolution: "discarded",
      })
      expect([(await factsOf(twin)).status, await factsOf(order)]).toEqual(["canceled", WHOLE])
    })

    it("puts no money on an order that was rolled back after its payment", async () => {
      const basket = await first.push({ email: "late@example.com" })
      jest.spyOn(orders(), "addOrderTransactions").mockRejectedValueOnce(new Error("Cut off"))
      const undo = jest.spyOn(orders(), "deleteOrders").mockResolvedValueOnce()
      await spg().approve(basket.id)

      const order = await first.untilOrder(basket)
      const left = { orderId: String(undo.mock.calls[0][0]) }
      expect(await factsOf(left)).toMatchObject({ reserved: 0, captures: [] })
      await pay.untilPaid(order)
      expect(await factsOf(order)).toEqual(WHOLE)
    })

    it("takes a link with no order for no order", async () => {
      const basket = await first.push({ email: "link@example.com" })
      await breakCompletion(basket, ["links"])
      await spg().approve(basket.id)

      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      expect([await factsOf(order), await pay.problems(basket.id)]).toEqual([WHOLE, []])
    })
  })

  describe("that is stuck", () => {
    it("shows who paid for what, and `place` makes that order at the sale's price", async () => {
      const promotion = await merchant.promotion({})
      const basket = await push(await withCode(promotion))
      await switchOff(promotion)
      const problem = await stick(basket)
      expect(problem).toMatchObject({
        buyer: { name: "Test Shopper" },
        items: [{ title: expect.stringMatching(/sardin/i), quantity: 1 }],
        detail: { cause: "promotion_ended", name: promotion.code },
      })
      expect(await pay.resolve(problem, { action: "retry" })).toMatchObject({
        status: 400,
        body: { code: "cart_not_completed" },
      })

      const [one, other] = await Promise.all(
        [1, 2].map(() => pay.resolve(problem, { action: "place" }))
      )

      expect([one.status, other.status].sort()).toEqual([200, 400])
      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      expect(await factsOf(order)).toEqual({ ...WHOLE, captures: [22.14] })
      expect(await store.admin.order(order.orderId)).toMatchObject({
        shipping_address: { city: "Lisboa" },
      })
      expect(await pay.view(basket)).toMatchObject({ status: "paid", order_id: order.orderId })
      expect(store.events.named("sibs.order.paid", { id: order.orderId })).toHaveLength(1)
      await store.shop.complete(basket.cartId)
      expect(await first.ordersOf(basket)).toEqual([order])
    })

    it("is placed with what was paid for, not with what the cart holds now", async () => {
      const { problem } = await stuckOnChange()
      expect(problem).toMatchObject({ items: [{ quantity: 1 }], detail: { expected_amount: 49.2 } })

      expect(await factsOf(await place(problem))).toEqual(WHOLE)
    })

    it("stays a draft with its money while there is no stock, and is paid once converted", async () => {
      const basket = await first.push()
      await first.leaveInStock(0)
      const draft = await place(await stick(basket))
      expect(await factsOf(draft)).toEqual({ ...WHOLE, status: "draft", reserved: 0 })
      expect(store.events.named("sibs.order.paid", { id: draft.orderId })).toEqual([])

      await first.leaveInStock(1)
      await merchant.convert(draft)
      await store.waitFor(() => store.events.named("sibs.order.paid", { id: draft.orderId })[0])
    })

    it("yields a draft when its cart has gone, and is listed again if that is deleted", async () => {
      const basket = await first.push()
      await store.container.resolve(Modules.CART).deleteCarts([basket.cartId])
      const problem = await stick(basket)
      const buyer = { email: "shopper@example.com" }
      expect(problem).toMatchObject({ buyer, detail: { cause: "cart_gone" } })
      const draft = await place(problem)
      expect(await factsOf(draft)).toMatchObject({ status: "draft", captures: [24.6] })

      await store.admin.delete(`/admin/draft-orders/${draft.orderId}`)

      expect(await pay.untilProblem(basket.id, "paid_without_order")).toMatchObject({
        buyer,
        detail: { cause: "order_deleted" },
      })
    })

    it("is placed once, though the store fails in the middle of that", async () => {
      const { basket, problem } = await stuckOnChange()
      jest
        .spyOn(store.container.resolve(Modules.ORDER), "createOrders")
        .mockRejectedValueOnce(new Error("The process is gone"))

      await resolve(problem, { action: "place" })

      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      expect([await first.ordersOf(basket), await factsOf(order)]).toEqual([[order], WHOLE])
    })

    it("names the currency that its cart has moved to", async () => {
      const basket = await first.push()
      await store.sql("update cart set currency_code = 'usd' where id = $1", [basket.cartId])
      const problem = await stick(basket)

      expect(problem.message).toContain("now comes to 24.60 USD")
      expect(
        await store.sql('select currency_code from "order" where id = $1', [
          (await place(problem)).orderId,
        ])
      ).toEqual([{ currency_code: "eur" }])
    })

    it("has no copy once its buyer is erased, and says so to `place`", async () => {
      const { id, cartId, token } = await first.push({ email: "forget-me@example.com" })
      await store.container.resolve(Modules.CART).deleteCarts([cartId])
      const problem = await stick({ id, cartId, token })
      await store.admin.post("/admin/sibs/erasures", { customer_id: problem.buyer?.customer_id })

      expect(await pay.resolve(problem, { action: "place" })).toMatchObject({
        status: 400,
        body: { code: "nothing_to_place" },
      })
      expect(await pay.problems(id)).toMatchObject([{ status: "open", items: [] }])
    })

    it("can be refunded in part, and then names the rest", async () => {
      const { basket, problem } = await stuckOnChange()
      expect(await pay.resolve(problem, { action: "refund", amount: 25 })).toMatchObject({
        status: 400,
        body: { code: "more_than_listed" },
      })

      expect(await resolve(problem, { action: "refund", amount: 4.6 })).toMatchObject({
        status: "open",
        detail: { amount: 20 },
        actions: ["refund", "dismiss"],
      })
      expect(await resolve(problem, { action: "refund", expected_amount: 20 })).toMatchObject({
        resolution: "refunded",
      })
      expect(await spg().findTransaction(basket.id)).toMatchObject({ refundedCents: 2460 })
    })

    it("can be attached to an order that owes less, which is then overpaid", async () => {
      const { basket, problem } = await stuckOnChange()
      const order = await store.shop.buy("system", { total: 20 })

      await resolve(problem, { action: "attach", order_id: order.orderId })

      expect((await pay.untilProblem(basket.id, "overpaid")).detail.amount).toBe(4.6)
    })

    it("goes on the order that the shopper completes by Multibanco, which asks for the rest", async () => {
      const { basket } = await stuckOnChange()
      await store.shop.createSession(basket.cartId, "multibanco")
      await store.shop.complete(basket.cartId)

      const order = await first.untilOrder(basket)
      await pay.idle()
      expect(await pay.attempts(order)).toMatchObject([
        { method: "multibanco", amount: 24.6, state: "pending" },
        { state: "paid" },
      ])
      expect(await factsOf(order)).toMatchObject({ captures: [24.6], owed: 24.6 })
      expect(await pay.problems(basket.id)).toMatchObject([{ status: "resolved" }])
    })

    it("goes on the order that the shopper completes with another provider", async () => {
      const { basket } = await stuckOnChange()
      await store.shop.createSession(basket.cartId, "system")
      await pay.idle()
      await store.shop.complete(basket.cartId)

      const order = await first.untilOrder(basket)
      await pay.idle()
      expect(await factsOf(order)).toMatchObject({ captures: [24.6], owed: 24.6 })
      expect((await pay.untilProblem(basket.id, "amount_mismatch")).order_id).toBe(order.orderId)
    })

    it("is paid twice where that provider has taken it all", async () => {
      const { basket } = await stuckOnChange()
      await store.shop.createSession(basket.cartId, "system")
      await pay.idle()
      // The manual provider stands in for one that captures as it authorises.
      const payments = store.container.resolve(Modules.PAYMENT)
      const authorize = payments.authorizePaymentSession.bind(payments)
      jest
        .spyOn(payments, "authorizePaymentSession")
        .mockImplementationOnce(async (id, context) => {
          const payment = await authorize(id, context)
          return payments.capturePayment({ payment_id: payment!.id })
        })
      await store.shop.complete(basket.cartId)

      expect((await pay.untilProblem(basket.id, "paid_twice")).detail.amount).toBe(24.6)
    })
  })
})
