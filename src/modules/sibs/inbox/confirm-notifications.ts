import { confirms, reportsMoney } from "../../../domain/states"
import { earliest, elapsedMs, MINUTE, SECOND } from "../../../domain/time"
import type { Outcome, TransactionState } from "../../../domain/vocabulary"
import { parseJson } from "../../../domain/decode"
import { readReport } from "../../../spg/report"
import { countAttempt } from "../ledger/notifications"
import { clearProblems, raiseProblem } from "../ledger/problems"
import type { Db, NotificationRow, TransactionRow } from "../ledger/rows"

/** How long Status may stay behind a notification before a person is told. */
const LAG_LIMIT_MS = 15 * MINUTE
/** The same, where Status has given a final answer that contradicts it. */
const CONTRADICTION_LIMIT_MS = 5 * SECOND

export type Answer = { outcome: Outcome; word: string; state: TransactionState }

/** When the shopper paid. Only a notification says so: Status has no date. */
export function notifiedPaymentDate(unconfirmed: readonly NotificationRow[]): Date | null {
  const payload = unconfirmed.find((row) => row.claim === "taken")?.payload
  const occurredAt = payload && readReport(parseJson(payload)).occurred_at
  return occurredAt ? new Date(occurredAt) : null
}

/** Closes what Status confirms. Gives the time since which the rest have waited, if any. */
export async function confirmNotifications(
  trx: Db,
  transaction: TransactionRow,
  unconfirmed: readonly NotificationRow[],
  answer: Answer
): Promise<Date | null> {
  const now = new Date()
  const isEnded = answer.state !== "pending"
  const isConfirmed = ({ claim }: NotificationRow): boolean =>
    !claim || confirms(answer.outcome, claim) || (isEnded && !reportsMoney(claim))
  const waiting = unconfirmed.filter((row) => !isConfirmed(row))

  const isContradicted = answer.outcome === "declined" || answer.outcome === "error"
  const limit = isContradicted ? CONTRADICTION_LIMIT_MS : LAG_LIMIT_MS
  const overdue = waiting.filter((row) => elapsedMs(row.matched_at ?? now, now) >= limit)

  const last_error = `Status says ${answer.word}, which does not confirm it.`
  const confirmed = { status: "processed", processed_at: now, last_error: null } as const
  await countAttempt(trx, unconfirmed.filter(isConfirmed), confirmed)
  await countAttempt(trx, overdue, { status: "failed", last_error })
  await countAttempt(
    trx,
    waiting.filter((row) => !overdue.includes(row)),
    { last_error }
  )

  if (overdue[0]) {
    const detail = { notified: overdue[0].payment_status ?? "", status: answer.word }
    await raiseProblem(trx, { kind: "status_conflict", detail, transaction })
  } else if (waiting.length === 0 && unconfirmed.some((row) => row.attempts > 0)) {
    await clearProblems(trx, transaction.id, ["status_conflict"])
  }
  return earliest(waiting.map((row) => row.matched_at))
}
