import { FASTEST_POLL_MS } from "../../src/domain/attempts/schedule"
import type { SibsShopperPaymentResponse } from "../../src/domain/shopper/payment"
import { TEST_CARDS, TEST_PHONES } from "../../src/simulator"
import { describeStore } from "../support"

const MOBILE = "912345678"
const settings = { return_url: "https://shop.example/thanks" }

describeStore("the shopper's side", { settings }, (store) => {
  async function view(token: string) {
    const { body } = await store.shop.get(`/store/sibs/payments/${token}`)
    return (body as SibsShopperPaymentResponse).payment
  }

  const retry = (token: string, body = {}) =>
    store.shop.post(`/store/sibs/payments/${token}/retry`, body)

  const reaches = (token: string, state: string) =>
    store.waitFor(async () => (await view(token)).attempt?.state === state)

  const submit = (url: string, fields: Record<string, string>) =>
    fetch(url, { method: "POST", body: new URLSearchParams(fields), redirect: "manual" })

  const read = async (url: string, headers = {}) => (await fetch(url, { headers })).text()
  const listTries = () => store.simulator.control.listTransactions()
  const latestTry = async () => (await listTries())[0]!

  describe("the store routes", () => {
    it("show a reference, and the way back to the shop", async () => {
      const { token, orderId, displayId, payUrl } = await store.shop.buy("multibanco")
      const { entity, reference } = await latestTry()
      const { headers, body } = await store.shop.get(`/store/sibs/payments/${token}`)

      expect(headers.get("cache-control")).toBe("no-store")
      expect(body).toMatchObject({
        payment: {
          status: "pending",
          order_id: orderId,
          order_display_id: displayId,
          amount: 24.6,
          attempt: { method: "multibanco", state: "pending", entity, reference },
          pay_url: payUrl,
          return_url: `https://shop.example/thanks?order_id=${orderId}`,
        },
      })
    })

    it("switch method, and put a live attempt back on show rather than make another", async () => {
      const { token } = await store.shop.buy("multibanco")
      const { reference } = await latestTry()

      expect((await retry(token, { method: "mbway", phone: MOBILE })).body).toMatchObject({
        payment: { attempt: { method: "mbway", masked_phone: "+351 ••••••678" } },
      })
      expect((await retry(token, { method: "multibanco" })).body).toMatchObject({
        payment: { attempt: { reference } },
      })
    })

    it.each([
      [{}, "phone_required"],
      [{ phone: "912" }, "phone_too_short"],
      [{ phone: "213456789" }, "phone_not_mobile"],
      [{ phone: TEST_PHONES.notRegistered }, "phone_not_registered"],
    ])("refuse %j with the code %s", async (body, code) => {
      const { token } = await store.shop.buy("mbway")

      expect(await retry(token, body)).toMatchObject({
        status: 400,
        body: { code, type: expect.any(String), message: expect.any(String) },
      })
    })

    it.each([{ method: "cash" }, { phone: 912345678 }, { by: "admin" }, { amount: 1 }])(
      "refuse the body %j",
      async (body) => {
        const { token } = await store.shop.buy("multibanco")

        expect(await retry(token, body)).toMatchObject({ status: 400 })
      }
    )

    it("refuse a new attempt on a paid order", async () => {
      const { token } = await store.shop.buy("mbway", { phone: MOBILE })
      await store.simulator.control.approve((await latestTry()).id)
      await reaches(token, "paid")

      expect(await retry(token)).toMatchObject({ status: 400, body: { code: "not_payable" } })
    })
  })

  describe("limits", () => {
    it("lets 10 of 100 retries reach SIBS, and answers the rest with 429", async () => {
      const { token, payUrl } = await store.shop.buy("mbway", { phone: MOBILE })
      const before = (await listTries()).length
      const statuses: number[] = []
      for (let round = 0; round < 25; round++) {
        const phones = [0, 1, 2, 3].map((slot) => String(960_000_000 + round * 4 + slot))
        const replies = await Promise.all(phones.map((phone) => retry(token, { phone })))
        statuses.push(...replies.map(({ status }) => status))
      }

      expect(statuses.filter((status) => status === 200)).toHaveLength(10)
      expect(statuses.filter((status) => status === 429)).toHaveLength(90)
      expect(await listTries()).toHaveLength(before + 10)
      expect(await view(token)).toMatchObject({ retries_left: 0, methods: [] })

      const page = await submit(`${payUrl}?lang=en`, { method: "card" })
      expect(page.status).toBe(429)
      expect(await page.text()).toContain("too many tries")
    })

    it("gives every unknown token the same 404", async () => {
      const { token, orderId, session } = await store.shop.buy("multibanco")
      const answers = new Set<string>()

      for (const guess of [token.slice(0, -1), orderId, session.id, "%00", "x".repeat(2000)]) {
        const page = `${store.url}/sibs/pay/${guess}`
        const api = [await store.shop.get(`/store/sibs/payments/${guess}`), await retry(guess)]
        const pages = [await fetch(page), await submit(page, { method: "card" })]
        const texts = await Promise.all(pages.map((reply) => reply.text()))

        expect([...api, ...pages].map(({ status }) => status)).toEqual([404, 404, 404, 404])
        answers.add(JSON.stringify([api.map(({ body }) => body), texts]).replace(/nonce=\S+/g, ""))
      }
      expect(answers.size).toBe(1)
    })

    it("asks Status no faster than the poll schedule, however often the page is loaded", async () => {
      // The reference's own notification would cost a call that is not the page's doing.
      await store.simulator.control.addFault({ call: "webhook", effect: "drop", times: 1 })
      const began = Date.now()
      const { token, payUrl } = await store.shop.buy("multibanco")
      const filter = { call: "status", transactionId: (await latestTry()).id } as const
      const countCalls = async () => (await store.simulator.control.listCalls(filter)).length

      await store.waitFor(async () => {
        await Promise.all([view(token), read(payUrl), read(`${payUrl}/screen`)])
        return (await countCalls()) >= 3
      })

      expect(Date.now() - began).toBeGreaterThanOrEqual(2 * FASTEST_POLL_MS)
    })
  })

  describe("a card with a 3-D Secure challenge", () => {
    async function reachChallenge() {
      const purchase = await store.shop.buy("card")
      await submit(purchase.payUrl, { method: "card" })
      const { id } = await latestTry()

      // As the widget does: hand the form's attributes to SIBS' frame.
      const attributes = [...(await read(purchase.payUrl)).matchAll(/(spg-\w+)="([^"]*)"/g)]
      const query = new URLSearchParams({ id })
      for (const [, name, value] of attributes) {
        query.set(name!, value!.replaceAll("&quot;", '"').replaceAll("&#x3D;", "="))
      }
      const frame = `${store.simulator.url}/card?${query.toString()}`
      const card = { number: TEST_CARDS.challenge, expiry: "12/99", cvc: "123", holder: "Test" }
      expect((await submit(frame, { ...card, action: "pay" })).status).toBe(200)
      return { ...purchase, id, answer: (action: string) => submit(frame, { action }) }
    }

    it("is paid when passed", async () => {
      const { orderId, answer } = await reachChallenge()
      await answer("pass")

      await store.waitFor(
        async () => (await store.admin.order(orderId)).payment_status === "captured"
      )
    })

    it("is declined when failed", async () => {
      const { token, answer } = await reachChallenge()
      await answer("fail")
      await reaches(token, "declined")

      expect(await view(token)).toMatchObject({
        status: "requires_action",
        attempt: { reason: "declined", card_form: null },
      })
    })

    it("expires when abandoned", async () => {
      const { token, id, payUrl } = await reachChallenge()
      await store.simulator.control.expire(id)
      await reaches(token, "expired")

      expect(await read(`${payUrl}?lang=en`)).toContain("complete the card payment ran out")
    })

    it("is not paid by a return that names someone else's paid transaction", async () => {
      const paid = await reachChallenge()
      await paid.answer("pass")
      await reaches(paid.token, "paid")
      const { token, payUrl, orderId } = await reachChallenge()

      expect(await read(`${payUrl}/return/en?id=${paid.id}`)).toContain("Confirming your payment")
      expect(await view(token)).toMatchObject({ status: "pending" })
      expect((await store.admin.order(orderId)).payment_status).not.toBe("captured")
    })
  })

  describe("the page", () => {
    it("starts no attempt on a GET", async () => {
      const { token, payUrl } = await store.shop.buy("card")
      await Promise.all(["", "/screen", "/return/pt"].map((path) => read(payUrl + path)))

      expect(await view(token)).toMatchObject({ status: "requires_action", attempt: null })
    })

    it("stays out of caches, indexes and referrers, and lets SIBS in only for cards", async () => {
      const { payUrl } = await store.shop.buy("multibanco")
      const { headers } = await fetch(payUrl)

      expect(Object.fromEntries(headers)).toMatchObject({
        "cache-control": "no-store",
        "referrer-policy": "no-referrer",
        "x-robots-tag": "noindex, nofollow",
        "content-security-policy": expect.stringContaining("default-src 'none'"),
      })
      expect(headers.get("content-security-policy")).not.toMatch(/http|unsafe/)

      await submit(payUrl, { method: "card" })
      const policy = (await fetch(payUrl)).headers.get("content-security-policy")
      expect(policy).toContain(`frame-src 'self' ${store.simulator.url}`)
    })

    it("speaks the language of ?lang=, else the browser's, else Portuguese", async () => {
      const { payUrl } = await store.shop.buy("multibanco")
      const languageOf = async (query: string, accepted: string) =>
        /<html lang="(\w+)/.exec(await read(payUrl + query, { "accept-language": accepted }))?.[1]

      expect(await languageOf("?lang=en-US", "pt")).toBe("en")
      expect(await languageOf("?lang=fr&lang=de", "en-US")).toBe("en")
      expect(await languageOf("", "fr, en;q=0.8, pt;q=0.5")).toBe("en")
      expect(await languageOf("", "pt-BR, en;q=0.8")).toBe("pt")
      expect(await languageOf("", "de")).toBe("pt")
      expect(await languageOf("", "*")).toBe("pt")
    })

    it("shows the deadline that SIBS holds", async () => {
      const { payUrl } = await store.shop.buy("multibanco")

      expect(await read(payUrl)).toContain(`<time datetime="${(await latestTry()).deadline}">`)
    })

    it("shows no personal data but a masked phone", async () => {
      const shopper = { name: "Secret Name", email: "secret@example.com", phone: MOBILE }
      const { payUrl, token } = await store.shop.buy("mbway", shopper)
      const shown = (await read(payUrl)) + JSON.stringify(await view(token))

      expect(shown).toContain("+351 ••••••678")
      expect(shown).not.toMatch(/secret|Exemplo|912345/i)
    })

    it("gives markup typed as a phone back as plain text", async () => {
      const { payUrl } = await store.shop.buy("mbway")
      const reply = await submit(payUrl, { method: "mbway", phone: '"><script>alert(1)</script>' })

      expect(reply.status).toBe(400)
      expect(await reply.text()).toContain('value="&quot;&gt;&lt;script&gt;alert(1)')
    })

    it("does not take an empty phone for the last one", async () => {
      const { payUrl } = await store.shop.buy("mbway", { phone: MOBILE })
      const reply = await submit(`${payUrl}?lang=en`, { method: "mbway", phone: " " })

      expect(await reply.text()).toContain("Enter your mobile number.")
    })

    it("says so when SIBS turns the shop away, and waits for the shopper to try again", async () => {
      const { payUrl } = await store.shop.buy("card")
      await store.simulator.control.addFault({
        call: "checkout",
        effect: "http",
        status: 401,
        times: 1,
      })
      const reply = await submit(`${payUrl}?lang=en`, { method: "card" })
      const page = await reply.text()

      expect(reply.status).toBe(503)
      expect(page).toContain("not available right now")
      expect(page).not.toContain('data-screen="opening_card"')
    })
  })
})
