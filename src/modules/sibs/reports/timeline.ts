import { claimsState } from "../../../domain/attempts/states"
import { toEuros } from "../../../domain/shared/money"
import type { Repair } from "../../../domain/shared/vocabulary"
import type { SibsTimelineEntry } from "../../../types/transactions"
import {
  type Db,
  history,
  type HistoryRow,
  type NotificationRow,
  notifications,
  type OperationRow,
  operations,
  type ProblemRow,
  problems,
} from "../db/rows"
import { maskError } from "./masking"

const MAX_ENTRIES_OF_A_KIND = 200

/** Everything that happened to one transaction, oldest first. */
export async function readTimeline(db: Db, id: string): Promise<SibsTimelineEntry[]> {
  const own = { transaction_id: id }
  const latest = MAX_ENTRIES_OF_A_KIND
  // By date, since an order by id would invite a walk along the whole primary key.
  const [steps, notified, operated, raised] = await Promise.all([
    history(db).where(own).orderBy("created_at", "desc").limit(latest),
    notifications(db).where(own).orderBy("last_delivered_at", "desc").limit(latest),
    operations(db).where(own).orderBy("created_at", "desc").limit(latest),
    problems(db).where(own).orderBy("created_at", "desc").limit(latest),
  ])

  const ofPayment = notified.filter(
    ({ spg_transaction_id: sibsId }) => !operated.some((one) => one.spg_transaction_id === sibsId)
  )

  // The sort is stable, so entries of one instant stay in this order: cause before effect.
  return [
    ...notified.map(ofNotification),
    ...operated.map(ofOperation),
    ...steps.sort(byCauseThenEffect).map((step) => ofHistory(credited(step, ofPayment))),
    ...raised.map(ofProblem),
  ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at))
}

function byCauseThenEffect(a: HistoryRow, b: HistoryRow): number {
  const kinds = ["call", "status", "move", "applied", "repair"]
  return kinds.indexOf(a.kind) - kinds.indexOf(b.kind)
}

/**
 * A poll can be the one that gets Status' answer, as when Status lags behind a notification. The
 * news is still the notification's, if that had told of it by then.
 */
function credited(step: HistoryRow, notified: NotificationRow[]): HistoryRow {
  const { cause, subject, to_state: state } = step
  const toldOfIt = ({ created_at, payment_status, claim }: NotificationRow): boolean =>
    created_at <= step.created_at &&
    (state ? claimsState(claim, state) : subject !== null && payment_status === subject)
  const isOurAsking = cause === "poll" || cause === "shopper"
  return isOurAsking && notified.some(toldOfIt) ? { ...step, cause: "webhook" } : step
}

function stampOf(row: { id: string; created_at: Date }): { id: string; at: string } {
  return { id: row.id, at: row.created_at.toISOString() }
}

function ofHistory(row: HistoryRow): SibsTimelineEntry {
  const { kind: type, cause, subject, code } = row
  switch (type) {
    case "call":
    case "status":
      return { ...stampOf(row), type, subject, code, error: maskError(row.error), cause }
    case "move":
      return { ...stampOf(row), type, from: row.from_state, to: row.to_state, cause }
    case "applied":
      return { ...stampOf(row), type }
    case "repair":
      return { ...stampOf(row), type, repair: subject as Repair, record_id: code }
  }
}

function ofNotification(row: NotificationRow): SibsTimelineEntry {
  const { spg_transaction_id: transaction_id, payment_status, status, deliveries } = row
  return {
    ...stampOf(row),
    type: "notification",
    transaction_id,
    payment_status,
    status,
    deliveries,
  }
}

function ofOperation(row: OperationRow): SibsTimelineEntry {
  return {
    ...stampOf(row),
    type: "operation",
    kind: row.kind,
    state: row.state,
    amount: toEuros(row.amount_cents),
    transaction_id: row.spg_transaction_id,
    merchant_transaction_id: row.merchant_transaction_id,
    error: maskError(row.refusal ?? row.last_error),
    is_recorded: row.state === "succeeded" && !row.sent_at,
    note: row.note,
  }
}

function ofProblem(row: ProblemRow): SibsTimelineEntry {
  const { kind, status, resolution, log } = row
  const notes = log.entries.flatMap(({ note, refusal }) => (note && !refusal ? note : []))
  return { ...stampOf(row), type: "problem", kind, status, resolution, notes }
}
