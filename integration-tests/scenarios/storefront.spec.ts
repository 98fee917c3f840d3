import type { SibsShopperPaymentResponse } from "../../src/domain/shopper/payment"
import { describeStore } from "../support"
import { payFirstOf } from "../support/pay-first"
import { paymentsOf, PHONE } from "../support/payments"

const SHOP = "https://shop.example"
const settings = {
  return_url: `${SHOP}/{country_code}/order/{order_id}/confirmed`,
  cancel_url: `${SHOP}/{country_code}/cart?id={cart_id}`,
}

describeStore("a storefront", { settings }, (store) => {
  const payments = paymentsOf(store)
  const sibs = () => store.simulator.control

  const read = async (url: string, headers = {}) => (await fetch(url, { headers })).text()
  const linksToShop = async (payUrl: string) =>
    [...(await read(payUrl)).matchAll(/href="(https:.*?)"/g)].map(([, href]) =>
      href.replaceAll("&#x3D;", "=")
    )
  const giveUp = (payUrl: string) =>
    fetch(payUrl, { method: "POST", body: new URLSearchParams({ intent: "cancel" }) })
  const cancel = (token: string) => store.shop.post(`/store/sibs/payments/${token}/cancel`)

  async function after(token: string, revision: string) {
    const { body } = await store.shop.get(`/store/sibs/payments/${token}?after=${revision}`)
    return (body as SibsShopperPaymentResponse).payment
  }

  describe("gets its shopper back", () => {
    it("at the thank-you page with an open reference and once paid, and not before", async () => {
      const sale = await store.shop.buy("mbway")
      const thanks = `${SHOP}/pt/order/${sale.orderId}/confirmed`
      expect(await linksToShop(sale.payUrl)).toEqual([])
      expect(await payments.view(sale)).toMatchObject({ return_url: thanks })

      const id = await payments.tryAgain(sale, { method: "multibanco" })
      expect(await linksToShop(sale.payUrl)).toEqual([thanks])

      await sibs().payReference(id)
      await payments.untilPaid(sale)
      expect(await linksToShop(sale.payUrl)).toEqual([thanks])
      expect(await cancel(sale.token)).toMatchObject({
        status: 400,
        body: { code: "not_cancelable" },
      })
    })

    it("at their cart, in their country and language, when they give up before an order", async () => {
      const { body } = await store.admin.get("/admin/regions?currency_code=eur")
      const [region] = (body as { regions: { id: string }[] }).regions
      await store.admin.post(`/admin/regions/${region.id}`, { countries: ["pt", "es"] })
      await store.sql(
        `insert into geo_zone (id, country_code, service_zone_id)
         select id || '_es', 'es', service_zone_id from geo_zone where country_code = 'pt'`
      )
      const options = { address: { country_code: "es" }, data: { lang: "es-ES" } }
      const { cart, payUrl, token } = await store.shop.payFirst("mbway", options)
      const reply = await giveUp(payUrl)

      expect(reply.headers.get("refresh")).toBe(`0; url=${SHOP}/es/cart?id=${cart.id}`)
      expect(await reply.text()).toContain("Pago cancelado")
      expect(await payments.view({ token })).toMatchObject({
        status: "requires_action",
        return_url: null,
      })
    })

    it("at cancel_url once their order is cancelled, however often they ask", async () => {
      const sale = await payments.buy("multibanco")
      const cancel_url = `${SHOP}/pt/cart?id=${sale.cart.id}`
      const closed = { status: 200, body: { payment: { status: "closed", cancel_url } } }

      expect(await cancel(sale.token)).toMatchObject(closed)
      expect(await cancel(sale.token)).toMatchObject(closed)
      await payments.untilCanceled(sale)
      expect(await linksToShop(sale.payUrl)).toEqual([cancel_url])
    })

    it("at the thank-you page if they give up on what they have just paid", async () => {
      const sale = await payments.buy("multibanco")
      await payments.idle()
      await sibs().payReference(sale.id, { webhook: "drop" })
      const reply = await giveUp(`${sale.payUrl}?lang=en`)

      expect(reply.headers.get("refresh")).toBeNull()
      expect(await reply.text()).toContain("Your order is paid")
    })

    it.each(["return_url", "cancel_url"])(
      "and cannot save %s with an unknown placeholder",
      async (name) => {
        const reply = await store.admin.post("/admin/sibs/settings", {
          [name]: `${SHOP}/{orderId}`,
        })

        expect(reply.status).toBe(400)
        expect(JSON.stringify(reply.body)).toContain("{orderId}")
      }
    )
  })

  describe("has a page", () => {
    it("in the store's name, until it sets another", async () => {
      const { payUrl } = await store.shop.payFirst("card")
      const [{ name }] = await store.sql("select name from store")
      expect(await read(payUrl)).toContain(`>${String(name)}</bdi>`)

      await store.admin.post("/admin/sibs/settings", { brand_name: "Tins & Tiles" })
      expect(await read(payUrl)).toContain(">Tins &amp; Tiles</bdi>")
    })

    it("in its language, unless the shopper picks another", async () => {
      const { payUrl } = await store.shop.payFirst("card", { data: { lang: "ES" } })
      const english = { "accept-language": "en" }

      expect(await read(payUrl, english)).toContain('<html lang="es-ES"')
      expect(await read(`${payUrl}?lang=pt`, english)).toContain('<html lang="pt-PT"')
    })
  })

  describe("keeps to the shop's limits", () => {
    const baskets = payFirstOf(store)
    const limit = (method_limits: object) =>
      store.admin.post("/admin/sibs/settings", { method_limits })
    const listFor = (cartId: string) => store.shop.get(`/store/sibs/methods?cart_id=${cartId}`)
    const unavailable = { status: 400, body: { code: "method_unavailable" } }

    afterAll(() => limit({}))

    it("in a cart's methods, on the page, in a retry and at completion", async () => {
      await limit({ multibanco: { min: 5 }, card: { countries: ["es"] } })
      const basket = await baskets.open({ total: 4.99 })
      const retry = `/store/sibs/payments/${basket.token}/retry`

      expect((await listFor(basket.cartId)).body).toEqual({
        methods: [{ method: "mbway", provider_id: "pp_sibs-mbway_sibs" }],
      })
      expect(await payments.view(basket)).toMatchObject({ methods: ["mbway"] })
      expect(await store.shop.post(retry, { method: "card" })).toMatchObject(unavailable)
      await store.shop.createSession(basket.cartId, "multibanco")
      expect(await store.shop.complete(basket.cartId)).toMatchObject(unavailable)
      expect(await baskets.ordersOf(basket)).toEqual([])
    })

    it("but makes the order of a cart that was paid before a limit changed", async () => {
      await limit({})
      const basket = await baskets.push()
      await limit({ mbway: { max: 1 } })
      await sibs().approve(basket.id)

      await payments.untilPaid(await baskets.untilOrder(basket))
      expect((await listFor(basket.cartId)).body).toEqual({ methods: [] })
    })

    it("which bind a link, but not what the merchant asks for", async () => {
      await limit({})
      const { orderId } = await store.shop.buy("card")
      const ask = (body: object) => store.admin.post(`/admin/sibs/orders/${orderId}/request`, body)
      await limit({ mbway: { min: 5 }, multibanco: { min: 5 }, card: { min: 5 } })

      expect(await ask({ amount: 2 })).toMatchObject(unavailable)
      expect(await ask({ amount: 2, method: "multibanco" })).toMatchObject({ status: 200 })
    })

    it("and lists no method for a cart that is unknown or not in euros", async () => {
      const { id } = await store.shop.createCart({ currency: "usd" })

      expect((await listFor(id)).body).toEqual({ methods: [] })
      expect((await listFor("cart_none%00")).status).toBe(404)
      expect((await listFor("%20")).status).toBe(404)
      expect((await store.shop.get("/store/sibs/methods")).status).toBe(400)
    })
  })

  describe("can wait for a change", () => {
    it("and is answered when there is one, and not for a poll that finds none", async () => {
      const sale = await payments.buy("mbway", { phone: PHONE })
      await payments.check(sale.id)
      await payments.idle()
      const answer = after(sale.token, (await payments.view(sale)).revision)
      await store.sql("update sibs_transaction set due_at = now() where spg_transaction_id = $1", [
        sale.id,
      ])
      await payments.idle()
      await sibs().decline(sale.id)

      expect(await answer).toMatchObject({ attempt: { state: "declined" } })
    })

    it("and hears of an order that is cancelled meanwhile", async () => {
      const sale = await store.shop.buy("card")
      await payments.idle()
      const answer = after(sale.token, (await payments.view(sale)).revision)
      await store.admin.post(`/admin/orders/${sale.orderId}/cancel`)

      expect(await answer).toMatchObject({ status: "closed" })
    }, 20_000)

    it("and is answered at once for an old revision, an odd one or an unknown token", async () => {
      const { token } = await store.shop.payFirst("card")

      for (const revision of ["old", "", "%00", "a&after=b"]) {
        expect(await after(token, revision)).toMatchObject({ status: "requires_action" })
      }
      for (const unknown of ["x".repeat(32), "%00"]) {
        expect((await store.shop.get(`/store/sibs/payments/${unknown}?after=a`)).status).toBe(404)
      }
    }, 20_000)
  })
})
