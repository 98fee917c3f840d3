import { decide } from "../../../domain/decide"
import { backoffMs, nextCheck, UNRESOLVED_AFTER_MS } from "../../../domain/schedule"
import { hasMoney, isUndecided, reportsMoney } from "../../../domain/states"
import { after, elapsedMs, HOUR, MINUTE, SECOND } from "../../../domain/time"
import type { SpgFault } from "../../../spg/errors"
import type { Report } from "../../../domain/report"
import { readReport } from "../../../spg/report"
import { confirmNotifications, notifiedPaymentDate } from "../inbox/confirm-notifications"
import { appendHistory } from "../ledger/history"
import { claimsMoney, countAttempt, lockUnconfirmed } from "../ledger/notifications"
import { clearProblems, raiseProblem } from "../ledger/problems"
import { type Claim, NO_FAILURE, transactionQueue, wakeColumns } from "../ledger/queue"
import { type Db, requests, type TransactionRow } from "../ledger/rows"
import { writesOfMove } from "../ledger/transactions"

export type StatusResult = { askedAt: Date; terminal_id: string } & (
  { report: Report } | { fault: SpgFault; message: string }
)

const NEVER_HEARD_OF: Report = { ...readReport({}), outcome: "waiting", word: "Not found" }

/** Records what Status said, with all that follows from it, in one database transaction. */
export function recordStatus(db: Db, claim: Claim, result: StatusResult): Promise<TransactionRow> {
  return db.transaction(async (trx) => {
    const row = await transactionQueue.lock(trx, claim)
    if ("report" in result) return recordAnswer(trx, claim, row, result.report, result)

    // That SIBS does not know a try is an answer only where we expect nothing of that try.
    const expectsNothing = !row.started_at || !isUndecided(row.state)
    return result.fault === "not_found" && expectsNothing
      ? recordAnswer(trx, claim, row, NEVER_HEARD_OF, result)
      : recordFailure(trx, claim, row, result)
  })
}

async function recordAnswer(
  trx: Db,
  claim: Claim,
  known: TransactionRow,
  report: Report,
  { askedAt, terminal_id }: StatusResult
): Promise<TransactionRow> {
  const cause = known.woken_by ?? "poll"
  const word = report.word ?? ""
  const unconfirmed = await lockUnconfirmed(trx, known.id)
  const learned = learnFrom(report, known, notifiedPaymentDate(unconfirmed))
  const row = { ...known, ...learned }
  const started = row.started_at !== null

  const expected = { ...row, terminal_id, started, money_claimed: claimsMoney(unconfirmed) }
  const { state, reason, mismatch } = decide(expected, report, askedAt)

  const move = writesOfMove(row, { to: state, cause, reason })
  const isWorthNoting = report.outcome !== known.outcome || known.failures > 0 || cause === "admin"
  const note = { kind: "status", cause, subject: word, code: report.code } as const
  await appendHistory(trx, row.id, [
    ...(isWorthNoting ? [note] : []),
    ...(move ? [move.entry] : []),
  ])

  const answer = { outcome: row.outcome ?? report.outcome, word, state }
  const unconfirmed_since = await confirmNotifications(trx, row, unconfirmed, answer)
  const now = new Date()
  const next = nextCheck({ ...row, state, started, unconfirmed_since }, now, Math.random())

  // A notification that came in during the call needs no second call once the money is in.
  if (state === "paid" && known.rerun) await transactionQueue.update(trx, claim, { rerun: false })
  const recorded = await transactionQueue.release(trx, claim, {
    ...learned,
    ...move?.columns,
    answered_at: askedAt,
    due_at: next?.at ?? null,
    urgent: next?.urgent ?? false,
    woken_by: known.rerun ? known.woken_by : null,
    ...NO_FAILURE,
  })

  const foundReference = started && !known.started_at
  const mayEndConflict = unconfirmed.some(({ status }) => status === "failed")
  await wakeRequest(trx, recorded, move !== null || mismatch || foundReference || mayEndConflict)
  if (mismatch) await raiseMismatch(trx, recorded, report, terminal_id)
  if (move) await reviseProblems(trx, known, recorded)
  await raiseIfUnresolved(trx, recorded, now)
  return recorded
}

/** What Status adds to the row, apart from its state. Money that it once reported stays. */
function learnFrom(
  report: Report,
  row: TransactionRow,
  paymentDate: Date | null
): Partial<TransactionRow> {
  const hasFunds = reportsMoney(report.outcome)
  const isStray = row.request_id === null
  const expiresAt = report.reference?.expires_at
  const hasStarted = row.method === "multibanco" ? report.reference : report.method_used

  return {
    spg_transaction_id: row.spg_transaction_id ?? report.transaction_id,
    ...(hasStarted && !row.started_at && { started_at: new Date() }),
    ...(report.reference &&
      !row.reference && {
        reference: report.reference.reference,
        entity: report.reference.entity ?? row.entity,
        deadline: expiresAt ? new Date(expiresAt) : row.deadline,
      }),
    ...(!reportsMoney(row.outcome) && { outcome: report.outcome }),
    ...(hasFunds &&
      !hasMoney(row.state) &&
      row.destination === null && {
        outcome: report.outcome,
        is_hold: report.outcome === "held",
        received_cents: report.amount_cents,
        received_currency: report.currency,
        ...(paymentDate && { paid_at: paymentDate }),
        // Nobody expected any amount of a stray payment, so it is what Status says.
        ...(isStray && { amount_cents: report.amount_cents ?? row.amount_cents }),
      }),
  }
}

async function recordFailure(
  trx: Db,
  claim: Claim,
  row: TransactionRow,
  { fault, message }: { fault: SpgFault; message: string }
): Promise<TransactionRow> {
  const now = new Date()
  if (fault === "paused") {
    // SIBS was not asked. The row keeps its place, and is not claimed until the pause ends.
    return transactionQueue.release(trx, claim, { due_at: after(now, SECOND), urgent: row.urgent })
  }

  if (message !== row.last_error) {
    const cause = row.woken_by ?? "poll"
    await appendHistory(trx, row.id, [{ kind: "status", cause, error: message }])
  }
  await countAttempt(trx, await lockUnconfirmed(trx, row.id), { last_error: message })
  await raiseIfUnresolved(trx, row, now)

  const failures = row.failures + 1
  const urgent = row.urgent && failures < 30
  const longest = urgent ? 10 * SECOND : failures < 60 ? 5 * MINUTE : HOUR
  const due_at = after(now, backoffMs(failures, longest, Math.random()))
  return transactionQueue.release(trx, claim, { due_at, urgent, failures, last_error: message })
}

async function wakeRequest(trx: Db, row: TransactionRow, hasNews: boolean): Promise<void> {
  if (!row.request_id) return
  const request = requests(trx).where({ id: row.request_id })
  // With no news, a request cares only if it is waiting for this answer in order to give up.
  if (!hasNews) request.where("gives_up_at", "<=", new Date())
  const isLive = row.method !== "multibanco" && hasNews
  await request.update(wakeColumns(trx, reportsMoney(row.outcome) || isLive))
}

async function raiseMismatch(
  trx: Db,
  row: TransactionRow,
  report: Report,
  terminalId: string
): Promise<void> {
  if (row.destination !== null || row.request_id === null) return
  const isOtherTerminal = report.terminal_id !== null && report.terminal_id !== terminalId
  await raiseProblem(trx, {
    kind: "amount_mismatch",
    transaction: row,
    detail: {
      expected_cents: row.amount_cents,
      amount_cents: report.amount_cents ?? undefined,
      currency: report.currency ?? undefined,
      terminal_id: isOtherTerminal ? (report.terminal_id ?? undefined) : undefined,
    },
  })
}

async function reviseProblems(trx: Db, before: TransactionRow, row: TransactionRow): Promise<void> {
  const wasOverdue = elapsedMs(row.deadline, new Date()) >= UNRESOLVED_AFTER_MS
  if (wasOverdue && !isUndecided(row.state)) await clearProblems(trx, row.id, ["unresolved"])
  if (before.received_cents !== null && hasMoney(row.state) && row.destination === null) {
    await clearProblems(trx, row.id, ["amount_mismatch"])
  }
  if (row.request_id !== null) return

  if (row.state === "declined") await clearProblems(trx, row.id, ["paid_without_order"])
  if (hasMoney(row.state)) {
    const detail = { amount_cents: row.amount_cents, currency: "EUR" }
    await raiseProblem(trx, { kind: "paid_without_order", detail, transaction: row })
  }
}

async function raiseIfUnresolved(trx: Db, row: TransactionRow, now: Date): Promise<void> {
  if (!isUndecided(row.state) || elapsedMs(row.deadline, now) < UNRESOLVED_AFTER_MS) return
  const detail = { amount_cents: row.amount_cents }
  await raiseProblem(trx, { kind: "unresolved", detail, transaction: row })
}
