import { findProblem } from "../orders/effects"
import type { MedusaRecord, OrderFacts } from "../orders/facts"
import { unknownRecords } from "../orders/repairs"
import { balanceOf, findReplaced } from "../problems/balance"
import { paymentFactsOf } from "../problems/follow-balance"
import { formatCents, isWholeCents, sumCents, toEuros } from "../shared/money"
import type { Attempt, Operation } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import type { OperationIntent } from "./intents"
import { availableParts } from "./operations"

/** What a capture or refund that Medusa is recording asks of SIBS. Throws where it cannot be kept. */
export function intentOfRecord(
  record: MedusaRecord,
  attempt: Attempt,
  facts: OrderFacts,
  now: Date
): OperationIntent {
  refuseWhatMedusaWouldNotRecord(record, attempt, facts)
  const { kind } = record
  const payment = paymentFactsOf(attempt, facts)
  const isRecorded = ({ state, outcome_was_late, record_id }: Operation): boolean =>
    state === "succeeded" &&
    !outcome_was_late &&
    !!payment.order?.payment.records.some(({ id, is_entered }) => id === record_id && is_entered)
  const cents = exactCents(record, sumCents(availableParts(kind, attempt, payment.operations)))
  return {
    kind,
    cents,
    requestedBy: record.created_by,
    note: record.remarks.note,
    recordId: record.id,
    replacesId: findReplaced({ kind, cents }, balanceOf(payment, now).differences),
    settledIds: payment.operations.filter(isRecorded).map(({ id }) => id),
  }
}

function refuseWhatMedusaWouldNotRecord(
  { id, kind }: MedusaRecord,
  attempt: Attempt,
  facts: OrderFacts
): void {
  // A refund ends with a credit line, which an order refuses while another change is open.
  if (kind === "refund" && facts.order.open_change) {
    throw notAllowed(
      "This order has an edit, return, exchange or claim open. Confirm or cancel that, then refund. Nothing was sent to SIBS.",
      "order_change_open"
    )
  }
  // Medusa would enter that one too, at the amount of this one.
  const other = unknownRecords(attempt, facts.order, facts).find(
    (one) => one.id !== id && one.kind === kind && !one.is_entered
  )
  if (!other) return
  const problem = findProblem(facts, { kind: "unknown_record", subject_id: other.id })
  throw notAllowed(
    `Medusa has another ${kind} of this payment that is not on the order, so nothing was sent. Try again in a minute, or see SIBS → Problems.`,
    "record_in_the_way",
    { operation: kind, ...(problem && { problem_id: problem.id }) }
  )
}

/** A fraction of a cent can only be the rest of a total with tax, which was charged rounded. */
function exactCents({ amount, amount_cents }: MedusaRecord, availableCents: number): number {
  if (isWholeCents(amount) || amount_cents >= availableCents) return amount_cents
  throw notAllowed(
    `SIBS moves whole cents only. Use ${formatCents(amount_cents)}, or all that is left.`,
    "whole_cents_only",
    { amount: toEuros(amount_cents) }
  )
}
