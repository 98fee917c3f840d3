import { backoffMs } from "../../domain/schedule"
import { after, DAY, elapsedMs, HOUR, MINUTE, SECOND } from "../../domain/time"
import type { SibsModuleService } from "../../modules/sibs"
import { raiseProblem } from "../../modules/sibs/ledger/problems"
import { type Claimed, LONG_LEASE_MS, operationQueue } from "../../modules/sibs/ledger/queue"
import type { OperationRow, TransactionRow } from "../../modules/sibs/ledger/rows"
import { raiseRefusal } from "../../modules/sibs/operations/finish-operation"
import {
  columnsOf,
  lookUpOperation,
  sendOperation,
  type Verdict,
} from "../../modules/sibs/operations/send-operation"
import { SpgError, type SpgFault } from "../../spg/errors"

const LOOK_UPS_BEFORE_PROBLEM = 3
/** SIBS did nothing, and may well do it later. */
const PASSING_FAULTS: readonly (SpgFault | null)[] = [
  "unreachable",
  "paused",
  "rate_limited",
  "credentials",
]

/** Sends a cancellation that was left for the workers. */
export async function sendQueued(
  sibs: SibsModuleService,
  transaction: TransactionRow,
  operation: Claimed<OperationRow>
): Promise<void> {
  const objection = transaction.outcome === "held" ? null : await checkUnpaid(sibs, transaction)
  if (!objection) {
    const intent = { state: "sent", sent_at: new Date() } as const
    await operationQueue.update(sibs.db, operation, intent, LONG_LEASE_MS)
  }
  const verdict = objection ?? (await sendOperation(sibs, transaction, operation))

  const isWorthRepeating = PASSING_FAULTS.includes(verdict.fault) && isFresh(operation, DAY)
  if (isWorthRepeating) {
    await wait(sibs, operation, { state: "queued", last_error: verdict.message })
  } else {
    await operationQueue.release(sibs.db, operation, { ...columnsOf(verdict), ...dueAgain() })
  }
}

/** A reference that has just been paid must not be cancelled, so Status is asked first. */
async function checkUnpaid(
  { gateway }: SibsModuleService,
  transaction: TransactionRow
): Promise<Verdict | null> {
  const status = await gateway.status(transaction)
  const refusal = { state: "refused", spg_transaction_id: null } as const
  if (status instanceof SpgError) return { ...refusal, fault: "paused", message: status.message }
  if (status.outcome === "waiting") return null
  return { ...refusal, fault: null, message: `It was not sent, since Status says ${status.word}.` }
}

/** Asks what became of an operation whose reply was lost or gave no outcome. */
export async function followUp(
  sibs: SibsModuleService,
  transaction: TransactionRow,
  operation: Claimed<OperationRow>
): Promise<void> {
  const verdict = await lookUpOperation(sibs, transaction, operation)
  const isSilent =
    verdict.fault === null
      ? !isFresh(operation, HOUR)
      : operation.failures + 1 >= LOOK_UPS_BEFORE_PROBLEM
  // No money rides on withdrawing a reference, and the reference's own Status shows the truth.
  const movesMoney = transaction.received_cents !== null
  const state = verdict.state === "sent" && isSilent && !movesMoney ? "refused" : verdict.state
  const columns = { ...columnsOf({ ...verdict, state }), outcome_was_late: true }

  await sibs.db.transaction(async (trx) => {
    const locked = await operationQueue.lock(trx, operation)
    // The merchant said what became of it while we were asking.
    if (locked.state !== "sent") return operationQueue.release(trx, operation, dueAgain())

    if (state === "sent") {
      await wait({ db: trx }, operation, columns)
      if (!isSilent) return
      const detail = { operation: operation.kind, amount_cents: operation.amount_cents }
      const subjectId = operation.id
      return raiseProblem(trx, { kind: "operation_unconfirmed", detail, transaction, subjectId })
    }

    const ended = await operationQueue.release(trx, operation, { ...columns, ...dueAgain() })
    // Nobody is waiting for this answer any more, and the shopper was promised the money.
    const isNews = state === "refused" && ended.kind === "refund" && !ended.problem_id
    if (isNews) await raiseRefusal(trx, transaction, ended)
  })
}

async function wait(
  { db }: Pick<SibsModuleService, "db">,
  operation: Claimed<OperationRow>,
  columns: Partial<OperationRow>
): Promise<void> {
  const failures = operation.failures + 1
  const longest = isFresh(operation, 10 * MINUTE) ? 10 * SECOND : HOUR
  const due_at = after(new Date(), backoffMs(failures, longest, Math.random()))
  await operationQueue.release(db, operation, { ...columns, failures, due_at })
}

function dueAgain(): { due_at: Date; failures: number } {
  return { due_at: new Date(), failures: 0 }
}

function isFresh(operation: OperationRow, ageMs: number): boolean {
  return elapsedMs(operation.created_at, new Date()) < ageMs
}
