import { readSearch } from "../search"

describe("reading a search", () => {
  it.each([
    "000123456",
    "000 123 456",
    " 000.123.456\n",
    "000\u00a0123\u00a0456",
    "Entidade 12345 Ref. 000 123 456",
  ])("finds the reference in %j", (q) => expect(readSearch(q).reference).toBe("000123456"))

  it.each(["42", "#42", "# 42"])("finds the order number in %j", (q) => {
    expect(readSearch(q)).toMatchObject({ orderNumber: 42, reference: null })
  })

  it("takes a number too large for an order as an id alone", () => {
    expect(readSearch("99999999999")).toEqual({
      id: "99999999999",
      orderNumber: null,
      reference: null,
    })
  })
})
