import { maskPhones } from "../../../../domain/shopper/phone"
import { maskPayload } from "../masking"

const masked = (payload: unknown) => maskPayload(JSON.stringify(payload))

describe("masking", () => {
  it.each(["351#912345678", "+351 912 345 678", "00351912345678", "912345678", "34#612345678"])(
    "hides all but the end of %s in a sentence",
    (phone) => expect(maskPhones(`No MB WAY for ${phone}.`)).toBe("No MB WAY for ••••••678.")
  )

  it("hides a token, and keeps its type", () => {
    expect(
      masked([
        { token: { tokenType: "MobilePhone", value: "351#912345678" } },
        { token: { tokenType: "Card", value: "abc123", expireDate: "2030-01" } },
      ])
    ).toEqual([
      { token: { tokenType: "MobilePhone", value: "••••••678" } },
      { token: { tokenType: "Card", value: "••••••", expireDate: "••••••" } },
    ])
  })

  it("finds a phone in a field that it does not know, as a number or as a key", () => {
    expect(masked({ a: ["call 912345678"], b: 912345678, "351#912345678": true })).toEqual({
      a: ["call ••••••678"],
      b: "••••••678",
      "••••••678": true,
    })
  })

  it("leaves ids, amounts and a reference that looks like a phone", () => {
    const payload = {
      notificationID: "00000000-0000-4000-8000-912345678000",
      amount: { value: 24.9 },
      paymentReference: { reference: "912345678", entity: "99999" },
    }
    expect(masked(payload)).toEqual(payload)
  })

  it("cuts off a payload that is too deep to be written out again", () => {
    const deep = `${"[".repeat(30_000)}${"]".repeat(30_000)}`
    expect(JSON.stringify(maskPayload(deep))).toBe(`${"[".repeat(16)}"…"${"]".repeat(16)}`)
  })

  it("treats __proto__ as any other key", () => {
    expect(JSON.stringify(maskPayload('{"__proto__":{"a":1}}'))).toBe('{"__proto__":{"a":1}}')
  })
})
