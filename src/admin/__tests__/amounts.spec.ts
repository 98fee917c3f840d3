import { readAmount } from "../lib/amounts"

describe("an amount typed in the dashboard", () => {
  it.each([
    ["10", 10],
    ["10,5", 10.5],
    ["10.50", 10.5],
    ["€ 10,50", 10.5],
    ["10.50 EUR ", 10.5],
    ["1\u00a0234,56\u00a0€", 1234.56],
    ["1.234,56", 1234.56],
    ["€1,234.56", 1234.56],
  ])("reads %s as %d", (typed, euros) => expect(readAmount(typed)).toBe(euros))

  it.each(["", "0", "0,00", "-5", "1.234", "1,234", "1.234.56", "1e3", "ten"])(
    "refuses '%s'",
    (typed) => expect(readAmount(typed)).toBeNull()
  )
})
