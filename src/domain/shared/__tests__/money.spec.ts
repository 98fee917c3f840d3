import fc from "fast-check"

import { type Entry, nextPart, refundableParts } from "../../operations/operations"
import { MAX_CENTS, sumCents, toCents, toEuros } from "../money"

const settings = { seed: 11, numRuns: 2000 }
const cents = fc.integer({ min: 0, max: MAX_CENTS })

describe("cents", () => {
  it.each([
    [98.9009, 9890],
    [9.9946, 999],
    [1.005, 101],
    ["98.905", 9891],
    [{ value: "10", precision: 20 }, 1000],
  ])("of %j are %d", (euros, expected) => expect(toCents(euros)).toBe(expected))

  it("round halves up, in decimal", () => {
    fc.assert(
      fc.property(cents, fc.integer({ min: 0, max: 99 }), (whole, hundredths) => {
        const digits = String(whole * 100 + hundredths).padStart(5, "0")
        const euros = Number(`${digits.slice(0, -4)}.${digits.slice(-4)}`)
        expect(toCents(euros)).toBe(whole + (hundredths >= 50 ? 1 : 0))
      }),
      settings
    )
  })

  it("go to SIBS with at most two decimals, and come back the same", () => {
    fc.assert(
      fc.property(cents, (amount) => {
        expect(JSON.stringify(toEuros(amount))).toMatch(/^\d+(\.\d\d?)?$/)
        expect(toCents(toEuros(amount))).toBe(amount)
      }),
      settings
    )
  })

  it("are refused where they cannot be counted", () => {
    expect(() => toCents(1e30)).toThrow(RangeError)
  })
})

describe("the refund ledger", () => {
  const amounts = fc.array(fc.integer({ min: 1, max: 500 }), { maxLength: 6 })

  it("grants each refund that fits in what was captured, and no other", () => {
    fc.assert(
      fc.property(amounts, amounts, (captures, wishes) => {
        const funds = { spg_transaction_id: "hold", outcome: "held", received_cents: 3000 } as const
        const entries = captures.map<Entry>((amount_cents, at) => ({
          kind: "capture",
          state: "succeeded",
          amount_cents,
          spg_transaction_id: `capture${at}`,
          target_spg_transaction_id: "hold",
        }))
        let left = sumCents(entries)

        for (const wish of wishes) {
          let owed = wish
          for (let part; owed > 0 && (part = nextPart(refundableParts(funds, entries), owed));) {
            entries.push({ ...part, kind: "refund", state: "sent", spg_transaction_id: null })
            owed -= part.amount_cents
          }
          expect(owed).toBe(wish <= left ? 0 : wish)
          left -= wish - owed
        }
        expect(sumCents(refundableParts(funds, entries))).toBe(left)
      }),
      settings
    )
  })
})
