import { type CreditEntry, judgeRevert, unreturnedCredit } from "../giving-back"

describe("a revert of promotion uses that was cut short", () => {
  const code = (used: number, updated_at = "later") => ({ id: "code", used, updated_at })
  const budget = (used: number, updated_at = "later") => ({ id: "budget", used, updated_at })
  const before = [code(3, "then"), budget(40, "then")]

  it.each([
    ["not_made", "nothing has changed", before],
    ["made", "the tallies are lower", [code(2), budget(30)]],
    ["made", "one is lower, whatever was used since", [code(3), budget(35)]],
    ["unknown", "a use may have made up for it", [code(3), budget(40)]],
    ["unknown", "the tallies have grown", [code(4), budget(50)]],
    ["not_made", "the one that still exists is untouched", [code(3, "then")]],
  ])("is %s when %s", (outcome, _when, now) => {
    expect(judgeRevert(before, now)).toBe(outcome)
  })
})

describe("the credit that a purchase has not returned", () => {
  function entry(amount: number, reference_id: string, account_id = "card"): CreditEntry {
    const type = amount < 0 ? "debit" : "credit"
    const is_by_hand = reference_id === "user"
    return { account_id, type, amount: Math.abs(amount), reference_id, is_by_hand }
  }
  const sure = (amount: number, account_id = "card") => ({ account_id, amount, is_doubtful: false })

  it.each([
    ["is what its cart took", [entry(50, "user"), entry(-10, "cart")], [sure(10)]],
    ["keeps fractions of a cent", [entry(-40.6504, "cart")], [sure(40.6504)]],
    [
      "adds the debit of a failed completion",
      [entry(-0.1, "cart"), entry(-0.2, "cart")],
      [sure(0.3)],
    ],
    ["is nothing once returned", [entry(-10, "cart"), entry(10, "cart")], []],
    ["counts what was returned for its order", [entry(-10, "cart"), entry(4, "order")], [sure(6)]],
    [
      "ignores other purchases",
      [entry(-10, "cart"), entry(-5, "other"), entry(5, "other")],
      [sure(10)],
    ],
    [
      "goes by account",
      [entry(-10, "cart"), entry(-5, "cart", "store credit")],
      [sure(10), sure(5, "store credit")],
    ],
    [
      "is in doubt after a credit by hand",
      [entry(-10, "cart"), entry(10, "user")],
      [{ ...sure(10), is_doubtful: true }],
    ],
  ])("%s", (_name, entries, unreturned) => {
    expect(unreturnedCredit(entries, ["cart", "order"])).toEqual(unreturned)
  })
})
