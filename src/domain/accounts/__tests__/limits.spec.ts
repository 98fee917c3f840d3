import { refusalByLimits } from "../limits"

describe("a method's limits", () => {
  const limits = { multibanco: { min: 5, max: 19.99, countries: ["pt"] } }

  it.each([
    ["multibanco", 500, "pt"],
    ["multibanco", 1999, "pt"],
    ["multibanco", 500, null],
    ["mbway", 1, "es"],
  ] as const)("allow %s for %d cents in %s", (method, cents, country_code) => {
    expect(refusalByLimits(limits, { method, cents, country_code })).toBeNull()
  })

  it.each([
    [499, "pt", "5.00 EUR or more"],
    [2000, "pt", "up to 19.99 EUR"],
    [500, "es", "in this country"],
  ])("refuse %d cents in %s", (cents, country_code, cause) => {
    expect(refusalByLimits(limits, { method: "multibanco", cents, country_code })).toMatchObject({
      code: "method_unavailable",
      message: expect.stringContaining(cause),
    })
  })
})
