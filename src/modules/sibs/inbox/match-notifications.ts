import { reportsMoney } from "../../../domain/states"
import { messageOf } from "../../../domain/text"
import { parseJson } from "../../../domain/decode"
import type { Report } from "../../../domain/report"
import { readReport } from "../../../spg/report"
import { announce } from "../ledger/announce"
import { newId } from "../ledger/ids"
import { lockedInOrder } from "../ledger/notifications"
import { raiseProblem, reopenProblem } from "../ledger/problems"
import { operationQueue, transactionQueue } from "../ledger/queue"
import {
  type Db,
  type NotificationRow,
  notifications,
  one,
  type OperationRow,
  operations,
  type TransactionRow,
  transactions,
} from "../ledger/rows"
import type { Config } from "../../../domain/config"

const BATCH = 200

type Match = Pick<NotificationRow, "id" | "status" | "transaction_id" | "ignored_because">
type Known = { transactions: TransactionRow[]; operations: OperationRow[] }

export function unmatchedNotifications(db: Db): ReturnType<typeof notifications> {
  return notifications(db).where("due_at", "<=", db.fn.now()).orderBy("due_at")
}

/**
 * Takes a batch from the inbox, and makes what each notification is about due. Nothing moves
 * here: a notification about a payment stays `received` until a Status answer confirms it.
 */
export async function matchNotifications(db: Db, config: Config): Promise<void> {
  let batch: NotificationRow[] = []
  try {
    await db.transaction(async (trx) => {
      // One matcher at a time, instead of row locks that a duplicate's ack would have to wait for.
      await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_notification'))")
      batch = await unmatchedNotifications(trx).limit(BATCH)
      if (batch.length > 0) await matchBatch(trx, batch, config)
    })
  } catch (error) {
    await postpone(db, batch, error)
    throw error
  }
}

async function matchBatch(trx: Db, batch: NotificationRow[], config: Config): Promise<void> {
  const read = batch.map((row) => ({ row, report: readReport(parseJson(row.payload ?? "")) }))
  const known = await findKnown(
    trx,
    read.map(({ report }) => report)
  )

  const matches: Match[] = []
  const notifiedOperations: [OperationRow, Report][] = []
  for (const { row, report } of read) {
    const operation = known.operations.find((candidate) => isAbout(report, candidate))
    if (operation) notifiedOperations.push([operation, report])
    const match = operation
      ? processed(operation.transaction_id)
      : await matchPayment(trx, report, known, config)
    matches.push({ id: row.id, ...match })
  }

  const awaited = matches.flatMap(({ status, transaction_id }) =>
    status === "received" && transaction_id ? [transaction_id] : []
  )
  await transactionQueue.wake(trx, awaited, { woken_by: "webhook" })
  for (const [operation, report] of notifiedOperations) await wakeOperation(trx, operation, report)
  await writeMatches(trx, matches)

  const firstSeen = batch.filter((row) => row.matched_at === null)
  await announce(
    trx,
    firstSeen.map(({ id, notification_id, spg_transaction_id }) => ({
      name: "sibs.notification.received",
      data: { id, notification_id, transaction_id: spg_transaction_id },
    }))
  )
}

async function wakeOperation(trx: Db, operation: OperationRow, report: Report): Promise<void> {
  // Money may have moved that we, or the merchant, took for not moved. Status has the last word.
  const isInDoubt =
    operation.state === "refused" && operation.kind !== "cancellation" && report.succeeded
  if (operation.state !== "sent" && !isInDoubt) return

  // After a lost reply, this may be our only way to learn the operation's id.
  const spg_transaction_id = operation.spg_transaction_id ?? report.transaction_id
  const reopened = { state: "sent", finished_at: null, refusal: null } as const
  await operationQueue.wake(trx, [operation.id], { spg_transaction_id, ...(isInDoubt && reopened) })
  if (isInDoubt) await reopenProblem(trx, operation.id, "operation_unconfirmed")
}

async function findKnown(trx: Db, reports: Report[]): Promise<Known> {
  const ids = reports.flatMap((report) => report.transaction_id ?? [])
  const merchantIds = reports.flatMap((report) => report.merchant_transaction_id ?? [])
  const named = trx.raw("(spg_transaction_id = any(?) or merchant_transaction_id = any(?))", [
    ids,
    merchantIds,
  ])
  return {
    transactions: await transactions(trx).where(named),
    operations: await operations(trx).where(named),
  }
}

/** The merchant id counts only until SIBS' id is known: a cancellation can carry a payment's. */
function isAbout(report: Report, row: TransactionRow | OperationRow): boolean {
  return row.spg_transaction_id
    ? row.spg_transaction_id === report.transaction_id
    : row.merchant_transaction_id === report.merchant_transaction_id
}

async function matchPayment(
  trx: Db,
  report: Report,
  known: Known,
  config: Config
): Promise<Omit<Match, "id">> {
  const transaction = known.transactions.find((row) => isAbout(report, row))
  if (transaction) {
    // Once Status has reported the money, no notification can add to that.
    const isSettled = transaction.state === "paid"
    return isSettled
      ? processed(transaction.id)
      : { ...processed(transaction.id), status: "received" }
  }
  if (report.subject !== "payment") return ignored(report.subject)
  if (!reportsMoney(report.outcome)) return ignored("unknown_transaction")

  const account = [config.profiles[0].account, ...config.accounts].find(
    (candidate) => candidate?.root_url && candidate.terminal_id === report.terminal_id
  )
  if (!account) return ignored("other_terminal")
  if (config.values.shared_terminal) return ignored("shared_terminal")

  const stray = await adoptStray(trx, report, account.id)
  known.transactions.push(stray)
  return processed(stray.id)
}

/** Money on our terminal that no order asked for. It is listed at once, and Status is asked. */
async function adoptStray(trx: Db, report: Report, accountId: string): Promise<TransactionRow> {
  const stray = await one(
    transactions(trx)
      .insert({
        id: newId("sibstx"),
        account_id: accountId,
        spg_transaction_id: report.transaction_id,
        method: report.method ?? "card",
        amount_cents: report.amount_cents ?? 0,
        entity: report.reference?.entity ?? null,
        reference: report.reference?.reference ?? null,
        deadline: new Date(),
        due_at: trx.fn.now(),
        woken_by: "webhook",
      })
      .returning("*")
  )
  const detail = {
    amount_cents: report.amount_cents ?? undefined,
    currency: report.currency ?? "EUR",
  }
  await raiseProblem(trx, { kind: "paid_without_order", detail, transaction: stray })
  return stray
}

function processed(transactionId: string): Omit<Match, "id"> {
  return { status: "processed", transaction_id: transactionId, ignored_because: null }
}

function ignored(reason: string): Omit<Match, "id"> {
  return { status: "ignored", transaction_id: null, ignored_because: reason }
}

async function writeMatches(trx: Db, matches: Match[]): Promise<void> {
  const ids = matches.map((match) => match.id)
  await lockedInOrder(notifications(trx).whereIn("id", ids))
  await trx.raw(
    `update sibs_notification n
        set status = m.status, transaction_id = m.transaction_id,
            ignored_because = m.ignored_because, matched_at = now(), due_at = null,
            last_error = null, updated_at = now(),
            attempts = n.attempts + (m.status <> 'received')::int,
            processed_at = case when m.status <> 'received' then now() end
       from json_to_recordset(:matches) as m
            (id text, status text, transaction_id text, ignored_because text)
      where n.id = m.id and n.id = any(:ids)`,
    { matches: JSON.stringify(matches), ids }
  )
}

/** Each at a time of its own, so that a row at fault does not take the batch down with it again. */
async function postpone(db: Db, batch: NotificationRow[], error: unknown): Promise<void> {
  await notifications(db)
    .whereIn(
      "id",
      batch.map((row) => row.id)
    )
    .update({
      attempts: db.raw("attempts + 1"),
      last_error: messageOf(error),
      due_at: db.raw("now() + random() * 2 ^ least(attempts + 1, 8) * interval '1 second'"),
    })
}
