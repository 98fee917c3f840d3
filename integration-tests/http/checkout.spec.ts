import { TEST_PHONES } from "../../src/simulator"
import { describeStore } from "../support"
import { paymentsOf, PHONE } from "../support/payments"

describeStore("checkout", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const countAtSibs = async () => (await spg().stats()).transactions

  afterEach(() => spg().clearFaults())

  it.each([
    ["912345678", "351#912345678"],
    ["912 345 678", "351#912345678"],
    ["+351 912345678", "351#912345678"],
    ["00351912345678", "351#912345678"],
    ["351#912345678", "351#912345678"],
    ["+34 612 34 56 78", "34#612345678"],
  ])("sends the push for %s to %s", async (phone, sent) => {
    const { id } = await pay.buy("mbway", { phone })
    expect(await spg().findTransaction(id)).toMatchObject({ phone: sent })
  })

  it("asks nothing of SIBS until the cart is completed", async () => {
    const before = await countAtSibs()
    const cart = await store.shop.createCart()
    expect((await store.shop.createSession(cart.id, "mbway", { phone: PHONE })).status).toBe(200)
    expect((await store.shop.createSession(cart.id, "multibanco")).status).toBe(200)
    expect(await countAtSibs()).toBe(before)
  })

  it.each([
    ["91234", "too short"],
    ["213456789", "landline"],
    [TEST_PHONES.notRegistered, "has no MB WAY"],
  ])("says what is wrong with the phone %s, and lets the cart be paid", async (phone, cause) => {
    const cart = await store.shop.createCart()
    const session = await store.shop.createSession(cart.id, "mbway", { phone })
    const refusal = session.status === 200 ? await store.shop.complete(cart.id) : session
    expect(refusal).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(cause) },
    })

    await store.shop.createSession(cart.id, "mbway", { phone: PHONE })
    const { order } = (await store.shop.complete(cart.id)).body as { order: { id: string } }
    const [attempt] = await pay.attempts({ orderId: order.id })
    await spg().approve(attempt.transaction_id ?? "")
    await pay.untilPaid({ orderId: order.id })
  })

  it("leaves the cart usable when SIBS rejects our credentials", async () => {
    const cart = await store.shop.createCart()
    await store.shop.createSession(cart.id, "multibanco")
    await spg().addFault({ call: "checkout", effect: "http", status: 401, times: 1 })

    expect(await store.shop.complete(cart.id)).toMatchObject({
      status: 400,
      body: { code: "sibs_unavailable" },
    })
    expect(await store.shop.complete(cart.id)).toMatchObject({
      status: 200,
      body: { type: "order" },
    })
  })

  it.each([
    [98.9009, 9890],
    [9.9946, 999],
    [1.005, 101],
  ])("charges a total of %d as %d cents, and shows it fully captured", async (total, cents) => {
    const sale = await pay.buyAndPay({ total })

    expect(await spg().findTransaction(sale.id)).toMatchObject({ capturedCents: cents })
    expect(await store.admin.order(sale.orderId)).toMatchObject({
      summary: { pending_difference: 0 },
      payment_collections: [{ status: "completed" }],
    })
  })

  it.each(["mbway", "multibanco"] as const)(
    "starts %s once when the cart is completed twice at once",
    async (method) => {
      const cart = await store.shop.createCart()
      await store.shop.createSession(cart.id, method, { phone: PHONE })
      const before = await countAtSibs()

      await Promise.all([store.shop.complete(cart.id), store.shop.complete(cart.id)])
      await store.shop.complete(cart.id)

      expect(await store.sql("select from order_cart where cart_id = $1", [cart.id])).toHaveLength(
        1
      )
      expect(await countAtSibs()).toBe(before + 1)
    }
  )

  it("decides nothing by what the shopper puts in the session's data", async () => {
    const victim = await pay.buyAndPay()
    const [paid] = await pay.attempts(victim)
    const sale = await pay.buy("mbway", {
      data: {
        status: "captured",
        amount: 0.01,
        transactionID: victim.id,
        sibs_transaction_id: paid.id,
        sibs_token: victim.token,
        session_id: victim.session.id,
        pay_url: "https://example.com",
      },
    })
    await pay.check(sale.id)

    expect(sale.token).not.toBe(victim.token)
    expect(sale.payUrl).toBe(`${store.url}/sibs/pay/${sale.token}`)
    expect(await spg().findTransaction(sale.id)).toMatchObject({
      amountCents: 2460,
      state: "pending",
    })
    expect(await store.admin.order(sale.orderId)).toMatchObject({ payment_status: "awaiting" })
  })

  it("refuses a session whose amount is no longer the cart's", async () => {
    const cart = await store.shop.createCart({ total: 200 })
    await store.shop.createSession(cart.id, "multibanco")
    await store.sql(
      `update payment_session set amount = 100, raw_amount = '{"value":"100","precision":20}'
        where payment_collection_id in (select payment_collection_id from cart_payment_collection where cart_id = $1)`,
      [cart.id]
    )

    expect(await store.shop.complete(cart.id)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining("total changed") },
    })
  })

  it("places the order and offers another attempt when the checkout's reply is lost", async () => {
    const before = await countAtSibs()
    await spg().addFault({ call: "checkout", effect: "lose-reply", times: 1 })
    const sale = await pay.buy("mbway")

    expect(await countAtSibs()).toBe(before + 1)
    expect(await pay.view(sale)).toMatchObject({
      status: "requires_action",
      attempt: { reason: "not_started" },
    })
    await spg().approve(await pay.tryAgain(sale))
    await pay.untilPaid(sale)
  })

  it("sends no second push when the first one's reply is lost", async () => {
    await spg().addFault({ call: "purchase", effect: "lose-reply", times: 1 })
    const sale = await pay.buy("mbway")

    expect(await pay.tryAgain(sale)).toBe(sale.id)
    await spg().approve(sale.id)
    await pay.untilPaid(sale)
  })

  it("learns a reference from Status when its reply is lost", async () => {
    await spg().addFault({ call: "generate", effect: "lose-reply", times: 1 })
    const sale = await pay.buy("multibanco")
    const { reference } = (await spg().findTransaction(sale.id))!

    await store.waitFor(() => store.events.named("sibs.payment.pending", { reference })[0])
    expect(await pay.view(sale)).toMatchObject({ status: "pending", attempt: { reference } })
  })

  it("offers another attempt when the push never reached SIBS", async () => {
    await spg().addFault({ call: "purchase", effect: "drop-connection", times: 1 })
    const sale = await pay.buy("mbway")
    await pay.passTime(sale, "20 seconds")

    await pay.untilState(sale.id, "failed")
    expect(await pay.tryAgain(sale)).not.toBe(sale.id)
  })

  it("refuses a cart in dollars", async () => {
    const cart = await store.shop.createCart({ currency: "usd" })
    expect(await store.shop.createSession(cart.id, "multibanco")).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining("euros") },
    })
  })

  it("cuts a long name and street to fit, between characters", async () => {
    const name = `${"a".repeat(43)}🇵🇹 Exemplo`
    const { id } = await pay.buy("card", { name, address: { address_1: "e\u0301".repeat(60) } })

    expect((await spg().findTransaction(id))?.checkoutRequest).toMatchObject({
      customer: {
        customerInfo: { customerName: "a".repeat(43), billingAddress: { street1: "é".repeat(50) } },
      },
    })
  })

  it("announces an order that starts on the shopper's page, with the link to it", async () => {
    const before = await countAtSibs()
    const { orderId, payUrl } = await store.shop.buy("mbway")

    await store.waitFor(
      () => store.events.named("sibs.payment.pending", { order_id: orderId, pay_url: payUrl })[0]
    )
    expect(await countAtSibs()).toBe(before)
  })
})
