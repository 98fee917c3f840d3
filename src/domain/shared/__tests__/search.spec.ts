import { readSearch } from "../search"

describe("reading a search", () => {
  it.each([
    "000123456",
    "000 123 456",
    "000 123 456.",
    " 000.123.456\n",
    "000\u00a0123\u00a0456",
    "Entidade 12345 Ref. 000 123 456",
    "Entidade: 12345 Referência: 000 123 456 Valor: 24,60 €",
    "000–123–456",
    "０００１２３４５６",
    '="000123456"',
  ])("finds the reference in %j", (q) => expect(readSearch(q).reference).toBe("000123456"))

  it.each(["42", "#42", "# 42", "Order #42", "Encomenda n.º\u00a042.", "nº42"])(
    "finds the order number in %j",
    (q) => {
      expect(readSearch(q)).toMatchObject({ orderNumber: 42, reference: null })
    }
  )

  it.each(["NO-2026/7", "#NO-2026/7", "no‑2026/7,", "Pedido n.º NO-2026/7", '"NO-2026/7".'])(
    "finds the shop's own number in %j",
    (q) => expect(readSearch(q).ownNumbers).toContain("NO-2026/7")
  )

  it.each([
    ["90C4A025B470250D95E302A8B1C8C0EC", "90c4a025b470250d95e302a8b1c8c0ec"],
    ["ORDER_01MA7WZ7WNKRK89PD99PBPZ5W0", "order_01MA7WZ7WNKRK89PD99PBPZ5W0"],
    ["sibstx_01ma7x0j66gd2yjka84kg25php", "sibstx_01MA7X0J66GD2YJKA84KG25PHP"],
    ["s2AbCdEfGh123456XyZw.", "s2AbCdEfGh123456XyZw"],
  ])("reads the id %s as it is stored", (q, id) => expect(readSearch(q).id).toBe(id))

  it("takes a number too large for an order as an id alone", () => {
    expect(readSearch("99999999999")).toMatchObject({
      id: "99999999999",
      orderNumber: null,
      reference: null,
    })
  })
})
