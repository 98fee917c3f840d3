import { previewEmails } from "../previews"
import { renderEmail, type EmailFacts } from "../render"

const BRAND = { name: "Mercearia", logo_url: null, color: null, contact: null }
const REFERENCE: EmailFacts = {
  kind: "reference",
  language: "pt",
  brand: BRAND,
  is_test: false,
  first_name: "Shopper",
  order_number: "12",
  is_order_canceled: false,
  amount: 24.6,
  unplaced_amount: 0,
  entity: "54321",
  reference: "987654321",
  expires_at: "2027-07-01T22:59:00.000Z",
  pay_url: "https://store.example/sibs/pay/token",
}

const render = (changes: Partial<EmailFacts> = {}) => renderEmail({ ...REFERENCE, ...changes })

describe("an e-mail", () => {
  it.each([
    ["pt", "24,60\u00a0€", "1 de julho de 2027 às 23:59 (hora de Lisboa)"],
    ["en", "€24.60", "1 July 2027 at 23:59 (Lisbon time)"],
    ["es", "24,60\u00a0€", "23:59 (hora de Lisboa)"],
  ] as const)(
    "gives all that a bank asks for, as HTML and as text, in %s",
    (language, ...parts) => {
      const { html, text } = render({ language })

      for (const part of ["54321", "987 654 321", REFERENCE.pay_url, ...parts]) {
        expect(html).toContain(part)
        expect(text).toContain(part)
      }
    }
  )

  it("keeps names as text, and out of the headers", () => {
    const name = '<a href="x">{{subject}}</a> & Co\r\nBcc: other@example.com'
    const logo_url = 'https://shop.example/logo.png"onerror="x'
    const { subject, html, text } = render({
      first_name: name,
      brand: { ...BRAND, name, logo_url },
    })

    expect(subject).toMatch(/^[^\r\n]+ & Co Bcc: other@example.com$/)
    expect(html).not.toMatch(/<a href="x"|"onerror/)
    expect(html).toContain("Olá, &lt;a href&#x3D;&quot;x&quot;&gt;{{subject}}&lt;/a&gt; &amp; Co")
    expect(text).toContain('Olá, <a href="x">{{subject}}</a> & Co')
  })

  it("reads well with no name of shopper or shop", () => {
    const { subject, text } = render({ first_name: " ", brand: { ...BRAND, name: null } })

    expect(subject).toBe("Referência Multibanco da encomenda n.º 12")
    expect(text).toMatch(/^Olá,\n/)
  })

  it("writes in black on a pale brand colour", () => {
    const { html } = render({ brand: { ...BRAND, color: "#ffee00" } })

    expect(html).toMatch(/background:#ffee00">\s*<a [^>]*color:#000000/)
  })

  it("says in each how to reach the shop", () => {
    const brand = { ...BRAND, contact: "help@shop.example" }
    const shop = { brand, pay_url: REFERENCE.pay_url, is_order_canceled: true }

    for (const { html, text } of previewEmails(shop, new Date())) {
      expect(html).toContain('href="mailto:help@shop.example"')
      expect(text).toContain(": help@shop.example")
    }
  })

  it("says when the money is not real", () => {
    expect(render({ is_test: true }).text).toContain("Pagamento de teste")
    expect(render().text).not.toContain("teste")
  })

  it("offers no way to pay at the end, and says cancelled only of an order that is", () => {
    const end = (is_order_canceled: boolean) => render({ kind: "ended", is_order_canceled }).text

    expect(end(true)).toContain("cancelada")
    expect(end(false)).not.toContain("cancelada")
    expect(end(true)).not.toMatch(/987|sibs\/pay/)
  })

  it.each<[string, Partial<EmailFacts>, string]>([
    ["with no order", { kind: "received", order_number: null }, "there is no order for it"],
    ["of a cancelled order", { kind: "received", is_order_canceled: true }, "#12 is cancelled"],
    ["returned in part", { kind: "returned", unplaced_amount: 5 }, "still have the other €5.00"],
  ])("says where money is, %s, and asks for none", (_name, changes, words) => {
    const { text } = render({ ...changes, language: "en" })

    expect(text).toContain(words)
    expect(text).not.toMatch(/Pay now|987/)
  })

  it("has a subject of its own for each kind and language", () => {
    const shop = { brand: BRAND, pay_url: REFERENCE.pay_url, is_order_canceled: true }
    const subjects = previewEmails(shop, new Date()).map(({ subject }) => subject)

    expect(new Set(subjects).size).toBe(30)
  })
})
