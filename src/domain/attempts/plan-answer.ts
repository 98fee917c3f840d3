import { RULES_OF } from "../methods"
import type { ProblemDetail } from "../problems/problems"
import type { Attempt, HistoryEntry, Notification } from "../shared/records"
import { earliest, elapsedMs, HOUR, MINUTE, SECOND } from "../shared/time"
import type { ProblemKind } from "../shared/vocabulary"
import { writesOfMove } from "./attempts"
import { decide } from "./decide"
import type { Report } from "./report"
import { type NextCheck, nextCheck, UNRESOLVED_AFTER_MS } from "./schedule"
import { confirms, hasMoney, isUndecided, reportsFailure, reportsMoney } from "./states"

/** How long Status may stay behind a notification before a person is told. */
const LAG_LIMIT_MS = 15 * MINUTE
/** The same, where Status has given a final answer that contradicts it. */
const CONTRADICTION_LIMIT_MS = 5 * SECOND

export type Answer = {
  report: Report
  askedAt: Date
  /** The terminal on which the attempt began. */
  terminal_id: string
  /** When the shopper paid. Only a notification says so: Status has no date. */
  paid_at: Date | null
}

export type AnswerPlan = {
  changes: Partial<Attempt>
  history: HistoryEntry[]
  /** Of the notifications that waited for this answer. */
  confirmed: Notification[]
  behind: Notification[]
  failed: Notification[]
  /** SIBS' word for the outcome. */
  word: string
  raise: { kind: ProblemKind; detail: ProblemDetail }[]
  clear: ProblemKind[]
  next: NextCheck | null
  /** How soon the order needs a look. Null where the answer changes nothing for it. */
  news: "urgent" | "routine" | null
}

/** All that follows from one Status answer about an attempt. `jitter` is random, from 0 to 1. */
export function planAnswer(
  known: Attempt,
  unconfirmed: readonly Notification[],
  answer: Answer,
  { now, jitter }: { now: Date; jitter: number }
): AnswerPlan {
  const report = asAskedFor(answer.report, known)
  const { askedAt, terminal_id } = answer
  const cause = known.woken_by ?? "poll"
  const word = report.word ?? ""
  const learned = learnFrom(report, known, answer.paid_at, now)
  const started = (learned.started_at ?? known.started_at) !== null

  const money_claimed = claimsMoney(unconfirmed)
  const expected = { ...known, ...learned, terminal_id, started, money_claimed }
  const { state, reason, mismatch } = decide(expected, report, askedAt)
  const move = writesOfMove(expected, { to: state, cause, reason }, now)
  const moved = { ...learned, ...move?.changes, answered_at: askedAt }
  const attempt = { ...known, ...moved }

  const sorted = sortNotifications(unconfirmed, attempt, report, now)
  const reversal = reversalOf(attempt, report, sorted, now)
  const unconfirmed_since = earliest([...sorted.behind, ...sorted.failed].map((n) => n.matched_at))
  const raise = problemsOf(attempt, { ...answer, report }, { mismatch, failed: sorted.failed, now })
  const gone = causesGone(known, attempt, report, sorted, now)

  const isWorthNoting = report.outcome !== known.outcome || known.failures > 0 || cause === "admin"
  const note = { kind: "status", cause, subject: word, code: report.code } as const
  const hasNews =
    move !== null ||
    mismatch ||
    reversal !== null ||
    (started && !known.started_at) ||
    unconfirmed.some(({ status }) => status === "failed")
  const isPressing = reportsMoney(attempt.outcome) || RULES_OF[attempt.method].pace === "fast"
  // An order that is about to give up asks for its fresh answers in the name of the polls.
  const isAwaited = hasNews || known.woken_by === "poll"

  return {
    ...sorted,
    changes: { ...moved, ...reversal },
    history: [...(isWorthNoting ? [note] : []), ...(move ? [move.entry] : [])],
    word,
    raise,
    clear: gone.filter((kind) => !raise.some((problem) => problem.kind === kind)),
    next: nextCheck({ ...attempt, started, unconfirmed_since }, now, jitter),
    news: hasNews && isPressing ? "urgent" : isAwaited ? "routine" : null,
  }
}

function claimsMoney(unconfirmed: readonly Notification[]): boolean {
  return unconfirmed.some(({ status, claim }) => status === "received" && reportsMoney(claim))
}

export function isUnresolved(attempt: Attempt, now: Date): boolean {
  // A charge takes seconds, and holds up the next one.
  const patienceMs = attempt.is_charge ? HOUR : UNRESOLVED_AFTER_MS
  return isUndecided(attempt.state) && elapsedMs(attempt.deadline, now) >= patienceMs
}

/** A `Success` that does not say of what is one of what we asked for. */
function asAskedFor(report: Report, attempt: Attempt): Report {
  if (!report.if_payment || !attempt.request_id) return report
  return { ...report, outcome: attempt.is_hold ? "held" : "taken" }
}

/** What Status adds to an attempt, apart from its state. Money that it once reported stays. */
function learnFrom(
  report: Report,
  known: Attempt,
  paidAt: Date | null,
  now: Date
): Partial<Attempt> {
  const { reference } = report
  const hasStarted =
    RULES_OF[known.method].startsWith === "reference" ? reference : report.method_used

  return {
    spg_transaction_id: known.spg_transaction_id ?? report.transaction_id,
    ...(hasStarted && !known.started_at && { started_at: now }),
    ...(reference &&
      !known.reference && {
        reference: reference.reference,
        entity: reference.entity ?? known.entity,
        deadline: reference.expires_at ? new Date(reference.expires_at) : known.deadline,
      }),
    ...(!reportsMoney(known.outcome) && { outcome: report.outcome }),
    ...(reportsMoney(report.outcome) &&
      !hasMoney(known.state) &&
      known.destination === null && {
        outcome: report.outcome,
        is_hold: report.outcome === "held",
        received_cents: report.amount_cents,
        received_currency: report.currency,
        ...(paidAt && { paid_at: paidAt }),
        // Nobody expected any amount of a stray payment, so it is what Status says.
        ...(!known.request_id && { amount_cents: report.amount_cents ?? known.amount_cents }),
      }),
  }
}

type Sorted = Pick<AnswerPlan, "confirmed" | "behind" | "failed">

function sortNotifications(
  unconfirmed: readonly Notification[],
  attempt: Attempt,
  report: Report,
  now: Date
): Sorted {
  const { state } = attempt
  const outcome = attempt.outcome ?? report.outcome
  const isConfirmed = ({ claim }: Notification): boolean => {
    if (!claim) return true
    // What Status said earlier is no answer to word that the money has gone back.
    if (hasMoney(state) && reportsFailure(claim)) return confirms(report.outcome, claim)
    return confirms(outcome, claim) || (state !== "pending" && !reportsMoney(claim))
  }
  const limit = reportsFailure(outcome) ? CONTRADICTION_LIMIT_MS : LAG_LIMIT_MS
  const isOverdue = ({ matched_at }: Notification): boolean =>
    elapsedMs(matched_at ?? now, now) >= limit

  const waiting = unconfirmed.filter((notification) => !isConfirmed(notification))
  return {
    confirmed: unconfirmed.filter(isConfirmed),
    behind: waiting.filter((notification) => !isOverdue(notification)),
    failed: waiting.filter(isOverdue),
  }
}

/** Status has gone back on the money, or has relented. Null where neither is news. */
function reversalOf(
  { state, received_cents, reversed_at }: Attempt,
  { outcome, word }: Report,
  { failed }: Sorted,
  now: Date
): Partial<Attempt> | null {
  // Not by its state: that is `canceled` for a hold whose release SIBS has since denied.
  const isDenied = received_cents !== null && reportsFailure(outcome)
  if (isDenied || (hasMoney(state) && failed.length > 0)) {
    return { reversed_at: reversed_at ?? now, reversed_as: word ?? "" }
  }
  return reversed_at && reportsMoney(outcome) ? { reversed_at: null } : null
}

function problemsOf(
  attempt: Attempt,
  { report, terminal_id }: Answer,
  { mismatch, failed, now }: { mismatch: boolean; failed: Notification[]; now: Date }
): AnswerPlan["raise"] {
  const { amount_cents, is_hold } = attempt
  const status = report.word ?? ""
  const found = {
    amount_cents: report.amount_cents ?? undefined,
    currency: report.currency ?? undefined,
  }
  const problems: AnswerPlan["raise"] = []

  if (attempt.destination === null && !attempt.request_id && reportsMoney(report.outcome)) {
    problems.push({ kind: "paid_without_order", detail: { ...found, is_hold } })
  } else if (attempt.destination === null && mismatch) {
    const other = report.terminal_id === terminal_id ? null : report.terminal_id
    const detail = { ...found, expected_cents: amount_cents, terminal_id: other ?? undefined }
    problems.push({ kind: "amount_mismatch", detail })
  }

  if (report.unknown_reference_status && isUndecided(attempt.state)) {
    const reference_status = report.unknown_reference_status
    problems.push({ kind: "status_conflict", detail: { amount_cents, status, reference_status } })
  } else if (failed[0] && !hasMoney(attempt.state)) {
    const notified = failed[0].payment_status ?? ""
    problems.push({ kind: "status_conflict", detail: { notified, status } })
  } else if (isUnresolved(attempt, now)) {
    problems.push({ kind: "unresolved", detail: { amount_cents } })
  }

  return problems
}

/** Only those that the attempt can have had, so that an ordinary answer costs no statement more. */
function causesGone(
  before: Attempt,
  attempt: Attempt,
  report: Report,
  { confirmed, behind }: Sorted,
  now: Date
): ProblemKind[] {
  const hasEnded = isUndecided(before.state) && !isUndecided(attempt.state)
  const wasDoubted =
    confirmed.some(({ attempts }) => attempts > 0) ||
    (before.outcome === "processing" && report.outcome !== "processing")
  const wasMismatch = before.received_cents !== null && attempt.destination === null
  const gone: Partial<Record<ProblemKind, boolean>> = {
    unresolved: hasEnded && isUnresolved(before, now),
    status_conflict: wasDoubted && behind.length === 0,
    amount_mismatch: wasMismatch && hasMoney(attempt.state),
  }
  return (Object.keys(gone) as ProblemKind[]).filter((kind) => gone[kind])
}
