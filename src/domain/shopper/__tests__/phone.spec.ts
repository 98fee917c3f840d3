import { maskPhone, readPhone } from "../phone"

describe("readPhone", () => {
  it.each([
    "912345678",
    " 912 345 678\n",
    "912-345-678",
    "912.345.678",
    "912\u00a0345\u2011678",
    "\u202a+351 912 345 678\u202c",
    "(+351) 912345678",
    "+351#912345678",
    "00351 912345678",
    "351912345678",
    "351#912345678",
    "tel:+351912345678",
    "'912345678",
    "912 345 678.",
    "+351 912 345 678, ",
    "Tlm.: 912345678;",
    "Telemóvel +351 912345678",
    "９１２３４５６７８",
  ])("reads %j", (typed) => expect(readPhone(typed)).toEqual({ phone: "351#912345678" }))

  it.each([
    ["+34 612 345 678", "34#612345678"],
    ["0044 7400 123456", "44#7400123456"],
    ["+44 (0)7400 123456", "44#7400123456"],
    ["33#612345678", "33#612345678"],
  ])("keeps the country of %s", (typed, phone) => expect(readPhone(typed)).toEqual({ phone }))

  it.each([
    ["9", "too_short"],
    ["91234567", "too_short"],
    ["9123456789", "too_long"],
    ["9".repeat(100_000), "too_long"],
    ["213456789", "not_mobile"],
    ["+44 20 7946 0000", "not_mobile"],
    ["912345678 or 961234567", "malformed"],
    ["<script>", "malformed"],
  ])("refuses case %#", (typed, fault) => expect(readPhone(typed)).toEqual({ fault }))
})

it("masks all of a phone but its country and last three digits", () => {
  expect(maskPhone("351#912345678")).toBe("+351 ••••••678")
})
