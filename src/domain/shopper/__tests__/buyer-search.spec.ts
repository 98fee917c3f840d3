import { readBuyerSearch } from "../buyer-search"

const finds = (q: string, stored: string) =>
  readBuyerSearch(q)?.patterns.every((pattern) => new RegExp(pattern).test(stored))

describe("a search for a buyer", () => {
  it.each([
    ["joao conceicao", "João Conceição"],
    ["JOÃO", "Joao"],
    ["Conceição, João", "João Pedro da Conceição"],
    ["conceicao", "Conceição".normalize("NFD")],
    ["João".normalize("NFD"), "JOÃO"],
    ["Sr. João da Silva", "João Silva"],
    ["  “Maria\u00a0 Sil”\u200b ", "Maria Silva"],
    ["d´avila", "D’Ávila"],
    ["corte real", "Corte-Real"],
    ["Eng", "Engrácia"],
    ["nguyen", "Nguyễn"],
    ["андрій", "Андрій"],
    ["王", "王"],
    ["joao85", "joao85@example.com"],
    ["Ana.Reis+loja@Example.com.", "ana.reis+loja@example.com"],
    ["Ana Reis <ana@example.com>", "ana@example.com"],
    ["mailto:ana@example.com?subject=Hi", "ana@example.com"],
    ["@example.com", "ana@example.com"],
    ["912345678", "+351 912 345 678"],
  ])("takes %j for %j", (q, stored) => expect(finds(q, stored)).toBe(true))

  it.each([
    ["ana", "Mariana"],
    ["Ana Silva", "Ana Reis"],
    ["ana@example.com", "joana@example.com"],
    ["a.a@example.com", "ana@example.com"],
    ["a.*", "Bruno"],
    ["345", "912345678"],
  ])("does not take %j for %j", (q, stored) => expect(finds(q, stored)).toBe(false))

  it.each([
    ["678", "678", false],
    ["45 678", "45678", false],
    ["…678", "678", false],
    ["+351 ••••••678", "678", false],
    ["Tlm: +351 912 345 678", "912345678", true],
    ["00351912345678", "912345678", true],
    ["(+351) 21 234 5678", "212345678", false],
  ])("reads the phone %j", (q, digits, isWhole) => {
    expect(readBuyerSearch(q)).toMatchObject({ kind: "phone", digits, isWhole })
  })

  it.each([
    "42",
    "#1042",
    "%",
    "s2Kq7mZx0Lw3Tb9RcV1d",
    "order_01MA7WZ7WNKRK89PD99PBPZ5W0",
    "90c4a025b470250d95e302a8b1c8c0ec",
  ])("is not made of %j", (q) => expect(readBuyerSearch(q)).toBeNull())
})
