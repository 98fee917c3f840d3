import type { Config } from "../../../domain/accounts/config"
import { type Known, type Match, matchReport } from "../../../domain/attempts/match-report"
import type { Report } from "../../../domain/attempts/report"
import { planOperationNotice } from "../../../domain/operations/answers"
import { messageOf } from "../../../domain/shared/text"
import { lockedInOrder, unmatchedNotifications } from "../db/notifications"
import { announce } from "../db/outbox"
import { attemptQueue, operationQueue } from "../db/queue"
import { redactNotifications } from "../db/redaction"
import {
  attempts,
  type Db,
  type NotificationRow,
  notifications,
  operations,
  rawRows,
} from "../db/rows"
import { noteIdOfCharge, wakeMandates } from "../db/saved-methods"
import { noteOutsideOperation, noteStrayPayment } from "../db/strays"

const BATCH = 200

type Filing = Pick<NotificationRow, "status" | "transaction_id" | "ignored_because">

/**
 * Takes a batch from the inbox, and makes what each notification is about due. Nothing moves
 * here: a notification about a payment stays `received` until a Status answer confirms it.
 */
export async function matchBatch(
  db: Db,
  config: Config,
  read: (payload: string) => Report
): Promise<void> {
  let batch: NotificationRow[] = []
  try {
    await db.transaction(async (trx) => {
      // One matcher at a time, instead of row locks that a duplicate's ack would have to wait for.
      await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_notification'))")
      batch = await unmatchedNotifications(trx).limit(BATCH)
      if (batch.length === 0) return

      const filings = await act(
        trx,
        batch.map(({ payload }) => read(payload ?? "")),
        config
      )
      await file(
        trx,
        batch.map(({ id }, index) => ({ id, ...filings[index] }))
      )
      await announceFirstSeen(trx, batch)
    })
  } catch (error) {
    await postpone(db, batch, error)
    throw error
  }
}

async function act(trx: Db, reports: Report[], config: Config): Promise<Filing[]> {
  const known = await findKnown(trx, reports)
  const matches = reports.map((report) => [report, matchReport(report, known, config)] as const)

  const filings: Filing[] = []
  for (const [report, match] of matches) filings.push(await filingOf(trx, report, match))

  const awaited = filings.flatMap(({ status, transaction_id }) =>
    status === "received" && transaction_id ? [transaction_id] : []
  )
  await attemptQueue.wake(trx, awaited, { woken_by: "webhook" })
  for (const [report, match] of matches) {
    if (match.about === "operation") await wakeOperation(trx, match, report)
  }
  return filings
}

async function filingOf(trx: Db, report: Report, match: Match): Promise<Filing> {
  const about = (attemptId: string | null, needsAnswer = false): Filing => ({
    status: needsAnswer ? "received" : "processed",
    transaction_id: attemptId,
    ignored_because: null,
  })

  switch (match.about) {
    case "attempt":
      await noteIdOfCharge(trx, match.attempt, report)
      return about(match.attempt.id, match.needsAnswer)
    case "operation":
      return about(match.operation.transaction_id)
    case "stray_payment":
      return about((await noteStrayPayment(trx, match.credentialsId, report)).id, true)
    case "outside_operation":
      await noteOutsideOperation(trx, match.credentialsId, report)
      return about(null)
    case "nothing":
      if (report.subject === "mandate" && (await wakeMandates(trx, report))) return about(null)
      return { status: "ignored", transaction_id: null, ignored_because: match.because }
  }
}

export async function wakeOperation(
  trx: Db,
  { operation }: Match & { about: "operation" },
  report: Report
): Promise<void> {
  const changes = planOperationNotice(operation, report, new Date())
  if (!changes) return
  await operationQueue.wake(trx, [operation.id], {
    ...changes,
    ...(changes.doubted_at && { doubted_at: trx.fn.now() }),
    // After a lost reply, this may be our only way to learn the operation's id.
    spg_transaction_id: operation.spg_transaction_id ?? report.transaction_id,
  })
}

export async function findKnown(trx: Db, reports: Report[]): Promise<Known> {
  const ids = reports.flatMap((report) => report.transaction_id ?? [])
  const merchantIds = reports.flatMap((report) => report.merchant_transaction_id ?? [])
  const named = trx.raw("(spg_transaction_id = any(?) or merchant_transaction_id = any(?))", [
    ids,
    merchantIds,
  ])
  return {
    attempts: await attempts(trx).where(named),
    operations: await operations(trx).where(named),
  }
}

async function file(trx: Db, filings: { id: string }[]): Promise<void> {
  const ids = filings.map(({ id }) => id)
  await lockedInOrder(notifications(trx).whereIn("id", ids))
  const ofErasedShoppers = await rawRows<Pick<NotificationRow, "id" | "payload">>(
    trx,
    `update sibs_notification n
        set status = m.status, transaction_id = m.transaction_id,
            ignored_because = m.ignored_because, matched_at = now(), due_at = null,
            last_error = null, updated_at = now(),
            attempts = n.attempts + (m.status <> 'received')::int,
            processed_at = case when m.status <> 'received' then now() end
       from json_to_recordset(:filings) as m
            (id text, status text, transaction_id text, ignored_because text)
      where n.id = m.id and n.id = any(:ids)
  returning n.id, case when m.transaction_id is not null
                       then (select n.payload from sibs_transaction t
                              where t.id = m.transaction_id and t.erased_at is not null)
                       else (select n.payload from sibs_payment_method s
                              where s.spg_transaction_id = n.spg_transaction_id
                                and s.removed_at is not null and s.deleted_at is null limit 1)
                        end as payload`,
    { filings: JSON.stringify(filings), ids }
  )
  await redactNotifications(trx, ofErasedShoppers)
}

function announceFirstSeen(trx: Db, batch: NotificationRow[]): Promise<void> {
  const firstSeen = batch.filter((row) => row.matched_at === null)
  return announce(
    trx,
    firstSeen.map(({ id, notification_id, spg_transaction_id }) => ({
      name: "sibs.notification.received",
      data: { id, notification_id, transaction_id: spg_transaction_id },
    }))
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

/** What the notifications about a payment or an operation have said, by SIBS' id of it. */
export function payloadsAbout(db: Db, spgId: string): PromiseLike<(string | null)[]> {
  return notifications(db).where({ spg_transaction_id: spgId }).pluck("payload")
}

/** Puts notifications back in the inbox, and gives their number. */
export function replay(db: Db, choice: { id: string } | { status: "failed" }): Promise<number> {
  const chosen = notifications(db).where(choice).whereNotNull("payload")
  return notifications(db)
    .whereIn("id", lockedInOrder(chosen).select("id"))
    .update({ status: "received", due_at: db.fn.now(), processed_at: null })
}
