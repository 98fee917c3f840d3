import type { SibsProblem } from "../../../types/problems"
import type { Wording } from "../../lib/wording"

type Facts = Pick<SibsProblem, "kind" | "variant" | "detail" | "message">
type Words = Pick<Wording, "t" | "translated" | "money" | "sibsStatus" | "errorText">

/** What happened and what to do, in the dashboard's language. */
export function explainProblem(problem: Facts, wording: Words): string {
  const { translated, money, sibsStatus, errorText } = wording
  const { detail } = problem
  const part = (key: string, values = {}): string => translated(`server.part.${key}`, "", values)
  const amount = amountAtStake(problem, wording)

  return translated(`server.problem.${problem.variant}`, problem.message, {
    amount,
    paid: part(detail.is_hold ? "held" : "paid", { amount }),
    expected: money(detail.expected_amount ?? 0),
    terminal: detail.terminal_id ? part("terminal", { id: detail.terminal_id }) : "",
    notified: sibsStatus(detail.notified),
    status: sibsStatus(detail.status),
    referenceStatus: sibsStatus(detail.reference_status),
    operation: operationOf(problem, wording),
    held: detail.held?.split("; ").map(errorText).join("; "),
    error: translated(`server.cause.${detail.cause}`, errorText(detail.error) ?? part("noReason"), {
      name: detail.name,
      expected: money(detail.expected_amount ?? 0, detail.expected_currency),
    }),
    leftover: detail.leftover_order_number
      ? part("leftover", { number: detail.leftover_order_number })
      : "",
  })
}

export function amountAtStake({ detail }: Facts, { t, money }: Words): string {
  const { amount, currency } = detail
  return amount === undefined ? t("problems.unknownAmount") : money(amount, currency)
}

export function operationOf({ kind, detail }: Facts, { t }: Words): string {
  const unnamed = kind === "unknown_record" ? "creditLine" : "any"
  return t(`problems.operation.${detail.operation ?? unnamed}`)
}
