import { NOW, PAGE_STATES } from "../../../../../integration-tests/browser/pay/states"
import { presentPayment } from "../present"
import { renderPage } from "../templates"

describe("the payment page", () => {
  it("offers no way to pay again while money is on its way to the order", () => {
    const view = presentPayment(
      PAGE_STATES.settling.payment,
      { language: "en", view: "phone" },
      NOW
    )

    expect(view).toMatchObject({ screen: "settling", repeat: null, others: [] })
  })

  it("offers only the methods that the order may use", () => {
    const payment = { ...PAGE_STATES.declined.payment, methods: ["card" as const] }

    expect(presentPayment(payment, { language: "en", view: "phone" }, NOW)).toMatchObject({
      screen: "failed",
      repeat: null,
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
