import type { SibsProblem } from "../../../types/problems"
import type { ProblemAction } from "../../../types/vocabulary"
import type { Wording } from "../../lib/wording"

type Facts = Pick<SibsProblem, "kind" | "detail" | "message">
type Words = Pick<Wording, "t" | "translated" | "money">

/** What happened and what to do, in the dashboard's language. */
export function explainProblem(problem: Facts, wording: Words): string {
  const { translated, money } = wording
  const { detail } = problem
  const part = (key: string, values = {}): string => translated(`server.part.${key}`, "", values)
  const amount = amountAtStake(problem, wording)
  const orders = detail.likely?.flatMap(({ order_display_id: id }) => (id ? `#${id}` : []))

  return translated(`server.problem.${variantOf(problem)}`, problem.message, {
    amount,
    paid: part(detail.is_hold ? "held" : "paid", { amount }),
    expected: money(detail.expected_amount ?? 0),
    terminal: detail.terminal_id ? part("terminal", { id: detail.terminal_id }) : "",
    notified: detail.notified,
    status: detail.status,
    referenceStatus: detail.reference_status,
    operation: operationOf(problem, wording),
    guess: orders?.length ? part("guess", { orders: orders.join(", ") }) : "",
    held: detail.held,
    error: detail.error ?? part("noReason"),
  })
}

export function amountAtStake({ detail }: Facts, { t, money }: Words): string {
  const { amount, currency } = detail
  return amount === undefined ? t("problems.unknownAmount") : money(amount, currency)
}

export function operationOf({ kind, detail }: Facts, { t }: Words): string {
  return t(
    `problems.operation.${detail.operation ?? (kind === "changed_at_sibs" ? "any" : "refund")}`
  )
}

/** Follows the server's `describeProblem`, and a test holds it to that. */
function variantOf({ kind, detail }: Facts): string {
  switch (kind) {
    case "amount_mismatch":
      if (detail.order_edited) return `${kind}_edited`
      return detail.currency?.toUpperCase() === "EUR" ? kind : `${kind}_currency`
    case "paid_without_order":
      if (detail.cart_id) return `${kind}_cart`
      return detail.error ? `${kind}_saved` : kind
    case "overpaid":
      return detail.is_hold ? `${kind}_hold` : kind
    case "status_conflict":
      return detail.reference_status ? `${kind}_reference` : kind
    case "apply_failed":
      if (detail.operation) return `${kind}_operation`
      if (detail.amount === undefined) return kind
      return detail.is_hold ? `${kind}_hold` : `${kind}_money`
    case "refund_failed":
      return detail.operation === "cancellation" ? `${kind}_hold` : kind
    case "changed_at_sibs":
      return detail.likely ? `${kind}_unnamed` : kind
    case "reversed":
      return detail.operation ? `${kind}_operation` : kind
    default:
      return kind
  }
}

/** What an action does depends on its problem, and its button and dialog must say which. */
export function meaningOf({ kind, detail }: Facts, action: ProblemAction): string {
  switch (action) {
    case "refund":
      return detail.is_hold ? "release" : action
    case "retry":
      if (kind === "refund_failed") {
        return detail.operation === "cancellation" ? "release" : "resend"
      }
      if (kind === "reversed" && detail.operation) return "redo"
      return kind === "paid_without_order" ? "complete" : action
    case "confirm":
      return kind === "status_conflict" ? "confirmPayment" : action
    case "record":
      if (kind === "unknown_record") return "recordKnown"
      return kind === "reversed" ? "recordReturn" : action
    case "dismiss":
      return kind === "unknown_record" ? "keep" : action
    case "attach":
    case "discard":
      return action
  }
}
