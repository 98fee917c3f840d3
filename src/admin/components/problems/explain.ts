import type { SibsProblem } from "../../../types/problems"
import type { Wording } from "../../lib/wording"

/** What happened and what to do, in the dashboard's language. */
export function explainProblem(problem: SibsProblem, wording: Wording): string {
  const { t, translated, money } = wording
  const { detail } = problem
  return translated(`server.problem.${explanationKeyOf(problem)}`, problem.message, {
    amount: amountAtStake(problem, wording),
    expected: money(detail.expected_amount ?? 0),
    terminal: detail.terminal_id,
    notified: detail.notified,
    status: detail.status,
    operation: t(`problems.operation.${detail.operation ?? "refund"}`),
    error: detail.error ?? "–",
  })
}

export function amountAtStake({ detail }: SibsProblem, { t, money }: Wording): string {
  const { amount, currency } = detail
  return amount === undefined ? t("problems.unknownAmount") : money(amount, currency)
}

function explanationKeyOf({ kind, detail }: SibsProblem): string {
  if (detail.order_edited) return `${kind}_edited`
  if (kind === "amount_mismatch" && detail.terminal_id) return `${kind}_terminal`
  if (kind === "refund_failed" && detail.operation === "cancellation") return `${kind}_hold`
  return kind
}
