import { formatCents, sumCents } from "../../../domain/money"
import { availableParts, nextPart, type Part } from "../../../domain/operations"
import { elapsedMs, MINUTE } from "../../../domain/time"
import type { OperationKind } from "../../../domain/vocabulary"
import { newMerchantTransactionId } from "../../../spg/bodies"
import { newId } from "../ledger/ids"
import { type Changes, type Claimed, LONG_LEASE_MS, newLease } from "../ledger/queue"
import { type Db, one, type OperationRow, operations, type TransactionRow } from "../ledger/rows"
import { lockTransaction, operationsOf } from "../ledger/transactions"
import { notAllowed } from "../refusals"

/** How long after a late outcome the same amount is taken for a repeat rather than a new wish. */
const REPEAT_WINDOW_MS = 15 * MINUTE

export type Wish = {
  transactionId: string
  kind: OperationKind
  cents: number
  requestedBy: string | null
  /** Medusa's capture or refund, where that is what asks. */
  recordId?: string
  problemId?: string
}

/**
 * Writes the intent of the next call towards a wish, leased to the caller, or refuses it in plain
 * words. `settledIds` are unfinished operations that the caller knows to be no obstacle.
 */
export async function beginOperation(
  db: Db,
  wish: Wish,
  settledIds: readonly string[]
): Promise<Claimed<OperationRow>> {
  const { kind, cents } = wish
  const begun = await db.transaction(async (trx) => {
    const transaction = await lockTransaction(trx, wish.transactionId)
    const all = await operationsOf(trx, transaction.id)
    const earlier = all.filter((row) => row.state !== "refused" && !settledIds.includes(row.id))

    const repeated = earlier.find((row) => looksRepeated(row, wish))
    if (repeated) {
      await operations(trx).where({ id: repeated.id }).update({ repeat_warned: true })
      const again = `To ${kind} that amount a second time, ask again.`
      return notAllowed(`An earlier ${kind} of ${formatCents(cents)} did go through. ${again}`)
    }
    const obstacle = earlier.find((row) => !row.finished_at || isSameRecord(row, wish))
    if (obstacle) return notAllowed(describeObstacle(obstacle))

    const available = availableParts(kind, transaction, all)
    const part = nextPart(available, cents)
    if (!part) {
      const left = `SIBS has only ${formatCents(sumCents(available))} left to ${kind}`
      return notAllowed(`${left} on this payment, so ${formatCents(cents)} was not sent.`)
    }

    const lease = newLease(trx, LONG_LEASE_MS)
    const row = await insertOperation(trx, transaction.id, kind, part, {
      state: "sent",
      sent_at: new Date(),
      requested_by: wish.requestedBy,
      problem_id: wish.problemId ?? null,
      origin_record_id: wish.recordId ?? null,
      record_id: wish.recordId ?? null,
      record_claimed_at: new Date(),
      ...lease,
    })
    return { ...row, lease_id: lease.lease_id }
  })
  // Thrown only now, so that the warning about a repeat is committed.
  if (begun instanceof Error) throw begun
  return begun
}

/** Leaves a cancellation for the workers, unless one was tried already. `transaction` is locked. */
export async function queueCancellation(
  trx: Db,
  transaction: TransactionRow,
  known: readonly OperationRow[]
): Promise<void> {
  const { spg_transaction_id, amount_cents } = transaction
  if (!spg_transaction_id || known.some((row) => row.kind === "cancellation")) return

  const isLiveReference = transaction.method === "multibanco" && transaction.state === "pending"
  const [part] = isLiveReference
    ? [{ target_spg_transaction_id: spg_transaction_id, amount_cents }]
    : availableParts("cancellation", transaction, known)
  if (part) await insertOperation(trx, transaction.id, "cancellation", part, { state: "queued" })
}

function insertOperation(
  trx: Db,
  transactionId: string,
  kind: OperationKind,
  part: Part,
  columns: Changes<OperationRow>
): Promise<OperationRow> {
  return one(
    operations(trx)
      .insert({
        id: newId("sibsop"),
        transaction_id: transactionId,
        kind,
        merchant_transaction_id: newMerchantTransactionId(),
        due_at: trx.fn.now(),
        created_at: trx.raw("clock_timestamp()"),
        ...part,
        ...columns,
      })
      .returning("*")
  )
}

/** Whoever saw an error, or nothing, may press the button again for the same money. */
function looksRepeated(row: OperationRow, wish: Wish): boolean {
  return (
    row.outcome_was_late &&
    !row.repeat_warned &&
    row.kind === wish.kind &&
    row.amount_cents === wish.cents &&
    row.finished_at !== null &&
    elapsedMs(row.finished_at, new Date()) < REPEAT_WINDOW_MS
  )
}

/** With an idempotency key, Medusa asks again under the same refund. */
function isSameRecord(row: OperationRow, wish: Wish): boolean {
  return row.origin_record_id !== null && row.origin_record_id === wish.recordId
}

function describeObstacle({ kind, state, amount_cents }: OperationRow): string {
  const earlier = `An earlier ${kind} of ${formatCents(amount_cents)}`
  return state === "succeeded"
    ? `${earlier} went through at SIBS and will show here in a moment. Nothing more was sent.`
    : `${earlier} has no outcome from SIBS yet, so nothing more was sent. It will show here once SIBS confirms it, or else under SIBS → Problems.`
}
