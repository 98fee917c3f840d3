import { formatCents } from "../../../domain/money"
import { after, SECOND } from "../../../domain/time"
import { SpgError, type SpgFault } from "../../../spg/errors"
import { explain } from "../../../spg/replies"
import type { Report } from "../../../domain/report"
import { operationQueue } from "../ledger/queue"
import {
  type Db,
  one,
  type OperationRow,
  operations,
  type TransactionRow,
  transactions,
} from "../ledger/rows"
import { notAllowed } from "../refusals"
import type { Gateway } from "../runtime/gateway"
import { beginOperation, type Wish } from "./begin-operation"

export type Spg = { db: Db; gateway: Gateway }

/** What is known of an operation after a call. `fault` is why a call gave no answer. */
export type Verdict = {
  state: "succeeded" | "refused" | "sent"
  spg_transaction_id: string | null
  message: string | null
  fault: SpgFault | null
}

/**
 * Carries out a wish while its caller waits, in several calls if the money lies in several
 * captures. It throws unless all of it went through; the workers finish what is then left open.
 */
export async function performOperation(
  spg: Spg,
  wish: Wish,
  settledIds: readonly string[] = []
): Promise<void> {
  const { db } = spg
  const transaction = await one(transactions(db).where({ id: wish.transactionId }))
  const own: string[] = []

  try {
    for (let cents = wish.cents; cents > 0;) {
      const operation = await beginOperation(db, { ...wish, cents }, [...settledIds, ...own])
      own.push(operation.id)

      const reply = await sendOperation(spg, transaction, operation)
      const isLost = reply.state === "sent" && reply.fault !== null
      const verdict = isLost ? await lookUpOperation(spg, transaction, operation) : reply
      await operationQueue.release(db, operation, {
        ...columnsOf(verdict),
        outcome_was_late: reply.state === "sent",
        record_claimed_at: new Date(),
        due_at: after(new Date(), SECOND / 2),
      })

      if (verdict.state !== "succeeded") throw notAllowed(describe(operation, verdict))
      cents -= operation.amount_cents
    }
  } catch (error) {
    // Medusa now drops its record, so whatever did go through has to be recorded again.
    await operations(db).whereIn("id", own).update({ record_id: null, outcome_was_late: true })
    throw error
  }
}

export async function sendOperation(
  { gateway }: Spg,
  transaction: TransactionRow,
  operation: OperationRow
): Promise<Verdict> {
  const input = {
    targetId: operation.target_spg_transaction_id,
    merchantTransactionId: operation.merchant_transaction_id,
    amountCents: operation.amount_cents,
    description: `${operation.kind} of ${operation.target_spg_transaction_id}`,
  }
  const reply = await gateway.call(transaction.account_id, (spg) =>
    spg.operate(operation.kind, input, transaction.created_at)
  )
  if (!(reply instanceof SpgError)) return verdictOf(reply)
  return faultVerdict(reply.outcome === "refused" ? "refused" : "sent", reply)
}

/** Not finding it proves nothing: SIBS may not list operations under our id. */
export async function lookUpOperation(
  { gateway }: Spg,
  transaction: TransactionRow,
  operation: OperationRow
): Promise<Verdict> {
  const reply = await gateway.status({ ...operation, account_id: transaction.account_id })
  if (reply instanceof SpgError) return faultVerdict("sent", reply)

  // An answer about the payment itself says Success whatever became of the operation.
  const isAboutIt =
    reply.transaction_id !== operation.target_spg_transaction_id &&
    (reply.amount_cents ?? operation.amount_cents) === operation.amount_cents
  return isAboutIt
    ? verdictOf(reply)
    : faultVerdict("sent", new SpgError("not_found", "Status does not show the operation."))
}

export function columnsOf(verdict: Verdict): Partial<OperationRow> {
  const { state, spg_transaction_id, message } = verdict
  return {
    state,
    ...(spg_transaction_id && { spg_transaction_id }),
    refusal: state === "refused" ? message : null,
    last_error: state === "sent" ? message : null,
  }
}

function verdictOf(report: Report): Verdict {
  const known = { spg_transaction_id: report.transaction_id, fault: null }
  if (report.succeeded) return { ...known, state: "succeeded", message: null }
  return report.outcome === "declined" || report.outcome === "error"
    ? { ...known, state: "refused", message: `SIBS refused it: ${explain(report)}` }
    : { ...known, state: "sent", message: `SIBS says ${report.word ?? "nothing of the outcome"}.` }
}

function faultVerdict(state: Verdict["state"], { fault, message }: SpgError): Verdict {
  return { state, fault, message, spg_transaction_id: null }
}

function describe({ kind, amount_cents }: OperationRow, verdict: Verdict): string {
  const subject = `The ${kind} of ${formatCents(amount_cents)}`
  return verdict.state === "refused"
    ? `${subject} was not made. ${verdict.message}`
    : `${subject} was sent, but SIBS has not confirmed it. Do not repeat it: it will show here once SIBS does, or else under SIBS → Problems.`
}
