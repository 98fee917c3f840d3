import { TEST_CARDS } from ".."
import { useMerchant, type Checkout } from "./merchant"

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
