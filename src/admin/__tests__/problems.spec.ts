import { because, NO_ORDER_CAUSES } from "../../domain/carts/causes"
import { describeProblem, type ProblemDetail } from "../../domain/problems/problems"
import { PROBLEM_KINDS } from "../../domain/shared/vocabulary"
import { explainProblem } from "../components/problems/explain"
import { inPortuguese, portuguese } from "./texts"

const LIKELY = {
  sibs_transaction_id: "sibstx_1",
  order_id: "order_1",
  order_display_id: 7,
  order_number: "7",
  order_is_draft: false,
}
const PLAIN: ProblemDetail = { amount_cents: 2460, expected_cents: 1460, currency: "EUR" }
const CIRCUMSTANCES: ProblemDetail[] = [
  {},
  { amount_cents: undefined },
  { currency: "USD" },
  { is_hold: true },
  { terminal_id: "47" },
  { order_edited: true },
  { cart_id: "cart_1" },
  { reference_status: "PARTPAIDCLS" },
  { operation: "capture" },
  { operation: "cancellation" },
  { likely: [] },
  { likely: [LIKELY] },
  { error: "E0119" },
  { is_rest: true },
  { leftover_order_number: "7" },
]
const DETAILS = CIRCUMSTANCES.flatMap((one) =>
  CIRCUMSTANCES.map((other) => ({ ...PLAIN, ...one, ...other }))
).concat(
  NO_ORDER_CAUSES.map((cause) => ({
    ...PLAIN,
    cart_id: "cart_1",
    ...because(cause, { name: "Sardines" }),
  }))
)

const wording: Parameters<typeof explainProblem>[1] = {
  ...inPortuguese,
  translated: (key, english, values) =>
    key === "server.cause.undefined" ? english : inPortuguese.t(key, values),
}

describe.each(PROBLEM_KINDS)("a problem of the kind %s", (kind) => {
  const problems = DETAILS.map((stored) => ({
    kind,
    ...describeProblem(kind, stored),
    detail: { ...stored, amount: stored.amount_cents && stored.amount_cents / 100 },
  }))

  it("has Portuguese words wherever the server's words differ", () => {
    const englishOf = new Map<string, string>()
    for (const problem of problems) {
      const text = explainProblem(problem, wording)
      expect(text).not.toMatch(/\[|{{/)
      expect(problem.message).toBe(englishOf.get(text) ?? problem.message)
      englishOf.set(text, problem.message)
    }
  })

  it("has a button and a dialog for each of its actions", () => {
    const keys = problems
      .flatMap(({ meanings }) => Object.values(meanings))
      .flatMap((meaning) =>
        ["label", "title", "description", "confirm"].map(
          (key) => `problems.action.${meaning}.${key}`
        )
      )

    expect(keys.filter((key) => !portuguese.has(key))).toEqual([])
  })
})
