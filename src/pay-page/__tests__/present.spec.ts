import { NOW, PAGE_STATES, type PageState } from "../../../integration-tests/browser/pay/states"
import type { SibsShopperPayment } from "../../domain/shopper/payment"
import { contentSecurityPolicy } from "../policy"
import { presentPayment } from "../present"
import { SCREENS } from "../screens"
import { renderPage, renderScreen } from "../templates"

type StateName = keyof typeof PAGE_STATES
const NAMES = Object.keys(PAGE_STATES) as StateName[]

function present(name: StateName, changes: Partial<SibsShopperPayment> = {}) {
  const { payment, visit }: PageState = PAGE_STATES[name]
  return presentPayment({ ...payment, ...changes }, { ...visit, language: "en" }, NOW)
}

describe("the payment page", () => {
  it("has a state to be looked at for every screen", () => {
    expect(new Set(NAMES.map((name) => present(name).screen))).toEqual(
      new Set(Object.keys(SCREENS))
    )
  })

  it("leads to the thank-you page only after money, or with an open reference", () => {
    const thanked = NAMES.filter((name) => renderScreen(present(name)).includes("/thanks"))

    expect(thanked).toEqual([
      "multibanco",
      "old-reference",
      "declined-reference",
      "rest",
      "authorized",
      "deposit",
      "paid",
      "paid-warned",
      "paid-twice",
      "attached",
    ])
  })

  it("lets a shopper who cannot cancel go back all the same", () => {
    expect(present("declined", { can_cancel: false })).toMatchObject({
      cancel: null,
      shop: { href: "https://shop.example/cart" },
    })
  })

  it("offers only the way back for a cart that cannot be completed", () => {
    expect(present("blocked")).toMatchObject({
      lead: expect.stringContaining("not enough of “Sardines” in stock"),
      main: null,
      others: [],
      cancel: null,
      shop: { href: "https://shop.example/cart", isMain: true },
    })
  })

  it.each(["paid", "settling", "no-order", "paid-twice"] as const)(
    "stays on %s, whatever became of the cart or was pressed",
    (name) => {
      const blocked = { code: "cart_changed" as const, message: "", name: null }
      const payment = { ...PAGE_STATES[name].payment, blocked }

      expect(presentPayment(payment, { language: "en", view: "canceled" }, NOW).screen).toBe(
        present(name).screen
      )
    }
  )

  it("neither presses a button nor leaves by itself while it warns", () => {
    expect(present("opening-card").traits.goesOn).toBe(true)
    expect(present("warned").traits.goesOn).toBeUndefined()
    expect(present("paid")).toMatchObject({ leaves: true, traits: { pace: "final" } })
    expect(present("paid-warned")).toMatchObject({ leaves: false, traits: { pace: "slow" } })
  })

  it("does not call an order paid after a deposit", () => {
    const screen = renderScreen(present("deposit"))

    expect(screen).not.toContain("order is paid")
    expect(screen).toContain("€11.60")
  })

  it("shows what a new attempt would ask, beside an older one for another sum", () => {
    const { payment } = PAGE_STATES["old-reference"]

    expect(present("old-reference")).toMatchObject({
      amount: "€49.90",
      balance: [{ amount: "€61.50" }],
    })
    expect(presentPayment(payment, { language: "en", view: "phone" }, NOW).amount).toBe("€61.50")
  })

  it("marks test money on every screen, and real money on none", () => {
    const marked = (mode: "live" | "test") =>
      NAMES.filter((name) => renderScreen(present(name, { mode })).includes("Test payment"))

    expect(marked("test")).toEqual(NAMES)
    expect(marked("live")).toEqual([])
  })

  it("does not offer the cart's phone to a shopper who asks for another", () => {
    expect(present("offered-phone").main?.label).toBe("Send to +351\u00a0••••••678")
    expect(present("phone-error", { offered_phone: "+351 ••••••678" }).main).toBeNull()
  })

  it("keeps a refusal on show until there is news", () => {
    const language = "en"
    const { payment, visit } = PAGE_STATES.start
    const polled = presentPayment({ ...payment, revision: "later" }, { language }, NOW)

    expect(presentPayment(payment, { ...visit, language }, NOW).look).toBe(polled.look)
  })

  it("keeps the shop's name, logo, colour and contact from becoming markup", () => {
    const markup = '"></style><b>'
    const brand = { name: markup, logo_url: markup, color: markup, contact: markup }

    expect(renderPage(present("paid", { brand }), "nonce")).not.toContain("<b>")
  })

  it("lets in the logo's file and no other", () => {
    const logoUrl = "https://cdn.example/w_80,h_40/logo.png;script-src?v=2"

    expect(contentSecurityPolicy("nonce", { logoUrl })).toContain(
      "img-src data: https://cdn.example/w_80%2Ch_40/logo.png%3Bscript-src;"
    )
  })

  it("offers no way to pay again while money is on its way to the order", () => {
    const view = presentPayment(
      PAGE_STATES.settling.payment,
      { language: "en", view: "phone" },
      NOW
    )

    expect(view).toMatchObject({ screen: "settling", main: null, others: [] })
  })

  it("offers only the methods that the order may use", () => {
    const payment = { ...PAGE_STATES.declined.payment, methods: ["card" as const] }

    expect(presentPayment(payment, { language: "en", view: "phone" }, NOW)).toMatchObject({
      screen: "failed",
      main: null,
      others: [{ method: "card" }],
    })
  })

  it("asks for another number, rather than send again to one without MB WAY", () => {
    const { payment } = PAGE_STATES.declined
    const attempt = { ...payment.attempt!, reason: "phone_not_registered" as const }

    expect(presentPayment({ ...payment, attempt }, { language: "en" }, NOW)).toMatchObject({
      screen: "phone",
      phoneError: expect.stringContaining("does not have MB WAY"),
    })
  })

  it.each(["multibanco", "card"] as const)("escapes what SIBS gives for %s", (name) => {
    const markup = '"><img src=x>'
    const { payment } = PAGE_STATES[name]
    const card_form = { script_url: markup, form_context: markup, signature: markup }
    const attempt = { ...payment.attempt!, entity: markup, reference: markup, card_form }
    const view = presentPayment(
      { ...payment, attempt, return_url: markup },
      { language: "pt" },
      NOW
    )

    expect(renderPage(view, "nonce")).not.toContain("<img")
  })
})
