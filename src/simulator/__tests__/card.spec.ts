import { TEST_CARDS } from ".."
import { checkoutSchema, useMerchant, type Checkout } from "./merchant"

const merchant = useMerchant()
const config = {
  paymentMethodList: ["CARD"],
  amount: { value: 30, currency: "EUR" },
  language: "pt",
  redirectUrl: "http://localhost/return",
}
const card = { action: "pay", expiry: "12/99", cvc: "123", holder: "Ana" }

async function frame(
  checkout: Checkout,
  form?: Record<string, string>,
  attributes?: Record<string, string>
): Promise<string> {
  const query = new URLSearchParams({
    id: checkout.transactionID,
    "spg-context": checkout.formContext,
    "spg-config": JSON.stringify(config),
    ...attributes,
  })
  const submission = form && { method: "POST", body: new URLSearchParams(form) }
  return (await fetch(`${merchant.simulator.url}/card?${query.toString()}`, submission)).text()
}

it.each([
  [TEST_CARDS.frictionless, undefined, "Success"],
  [TEST_CARDS.declined, undefined, "Declined"],
  [TEST_CARDS.challenge, "pass", "Success"],
  [TEST_CARDS.challenge, "fail", "Declined"],
  [TEST_CARDS.challenge, "abandon", "Partial"],
])("ends card %s, challenge %s, as %s", async (number, action, paymentStatus) => {
  const checkout = await merchant.checkout()
  const page = await frame(checkout, { ...card, number })
  expect(action ? await frame(checkout, { action }) : page).toContain("data-finished")
  expect(await merchant.status(checkout.transactionID)).toMatchObject({
    paymentStatus,
    paymentMethod: "CARD",
  })
})

describe("saving a card", () => {
  async function checkoutWith(tokenisation: object): Promise<Checkout> {
    const { body } = await merchant.call("payments", { ...merchant.checkoutBody(), tokenisation })
    return checkoutSchema.parse(body)
  }
  const offerToSave = () => checkoutWith({ tokenisationRequest: { tokeniseCard: true } })

  it("takes both the merchant's offer and the shopper's consent", async () => {
    const [unticked, unasked] = [await offerToSave(), await merchant.checkout()]
    expect(await frame(unticked)).toContain('name="save"')
    expect(await frame(unasked)).not.toContain('name="save"')

    await frame(unticked, { ...card, number: TEST_CARDS.frictionless })
    await frame(unasked, { ...card, number: TEST_CARDS.frictionless, save: "on" })
    await frame(await offerToSave(), { ...card, number: TEST_CARDS.declined, save: "on" })
    expect(await merchant.control.listCards()).toEqual([])
  })

  it("lets it pay again, with its security code and its challenge", async () => {
    const first = await offerToSave()
    await frame(first, { ...card, number: TEST_CARDS.challenge, save: "on" })
    await frame(first, { action: "pass" })
    const [{ token }] = await merchant.control.listCards()
    const second = await checkoutWith({ paymentTokens: [{ tokenType: "Card", value: token }] })

    const page = await frame(second, { action: "pay", saved: "0", cvc: "" })
    expect(page).toMatch(/código de segurança de 3 dígitos.*400000\*{6}3220/s)
    expect(page).not.toContain(token)
    expect(await frame(second, { action: "pay", saved: "0", cvc: "123" })).toContain("3-D Secure")
    await frame(second, { action: "pass" })
    expect(await merchant.status(second.transactionID)).toMatchObject({
      paymentStatus: "Success",
      token: { tokenType: "Card", value: token, expireDate: "2099-12-31T23:59:59.999Z" },
    })
  })
})

it("asks again, escaping what was typed, when the card is not a test card", async () => {
  const page = await frame(await merchant.checkout(), { ...card, number: '"><script>' })
  expect(page).toContain("Introduza um dos cartões de teste")
  expect(page).toContain("&quot;&gt;&lt;script&gt;")
})

it.each([
  ["spg-context", "other"],
  ["spg-signature", "other"],
  ["spg-config", "not JSON"],
  ["spg-config", JSON.stringify({ ...config, amount: { value: 3000, currency: "EUR" } })],
])("names %s and shows no form when it is %s", async (name, value) => {
  const page = await frame(await merchant.checkout(), undefined, { [name]: value })
  expect(page).toContain(name)
  expect(page).not.toContain("<input")
})
