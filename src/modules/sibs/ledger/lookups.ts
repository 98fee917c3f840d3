import type { Config } from "../../../domain/accounts/config"
import { differs, type LookupEntry } from "../../../domain/attempts/lookups"
import { type Match, matchReport } from "../../../domain/attempts/match-report"
import type { Report } from "../../../domain/attempts/report"
import { MAX_CENTS } from "../../../domain/shared/money"
import type { Attempt, OutsideOperation } from "../../../domain/shared/records"
import { newId } from "../db/ids"
import { openProblems } from "../db/problems"
import { attemptQueue, type Claim, type Claimed, lookupQueue, outsideQueue } from "../db/queue"
import {
  attempts,
  type Db,
  lookupEntries,
  type LookupEntryRow,
  lookups,
  one,
  operations,
  outsideOperations,
} from "../db/rows"
import { noteOutsideOperation, noteStrayPayment } from "../db/strays"
import { findKnown, wakeOperation } from "./notifications"

/** Rows that an answer made due. They come claimed, so that the lookup ends with their problems open. */
export type Owed = { attempt?: Claimed<Attempt> | null; outside?: Claimed<OutsideOperation> | null }

/** Gives its id. */
export function create(db: Db, spgIds: string[], file_name: string | null): Promise<string> {
  const id = newId("sibslkp")
  return db.transaction(async (trx) => {
    await lookups(trx).insert({ id, file_name, due_at: trx.fn.now(), urgent: false })
    await trx.raw(
      `insert into sibs_lookup_entry (lookup_id, id, spg_transaction_id)
       select :id, * from unnest(:ids::text[], :spgIds::text[])`,
      { id, ids: spgIds.map(() => newId("sibslke")), spgIds }
    )
    return id
  })
}

/** Those that failed come after the rest, and deferred ones only once no other waits. */
export async function nextEntries(db: Db, lookupId: string, limit: number): Promise<LookupEntry[]> {
  const next = await lookupEntries(db)
    .where({ lookup_id: lookupId })
    .whereRaw("result = 'waiting'")
    .orderBy(["is_deferred", "failures", "id"])
    .limit(limit)
  return next.filter(({ is_deferred }) => is_deferred === next[0]?.is_deferred)
}

/** Null for an id that is not ours. */
export async function findCredentialsId(
  db: Db,
  spg_transaction_id: string
): Promise<string | null> {
  const ofOperation = operations(db).select("transaction_id").where({ spg_transaction_id }).limit(1)
  const attempt = await attempts(db)
    .whereRaw("(spg_transaction_id = ? or id = ?)", [spg_transaction_id, ofOperation])
    .first("account_id")
  return attempt?.account_id ?? null
}

export async function renewLease(db: Db, claimed: Claim): Promise<void> {
  await lookupQueue.update(db, claimed)
}

export const { putBack } = lookupQueue

export async function reviseEntry(
  db: Db,
  { id }: LookupEntry,
  changes: Partial<LookupEntryRow>
): Promise<void> {
  await lookupEntries(db).where({ id, result: "waiting" }).update(changes)
}

/** Compares an answer with the ledger, and takes in what that lacks, as for a notification. */
export function recordAnswer(
  db: Db,
  entry: LookupEntry,
  report: Report,
  config: Config
): Promise<Owed> {
  return db.transaction(async (trx) => {
    const match = matchReport(report, await findKnown(trx, [report]), config)
    if (match.about === "outside_operation" && !entry.is_deferred) {
      await reviseEntry(trx, entry, { is_deferred: true, failures: 0, last_error: null })
      return {}
    }

    const { attemptId = null, ...owed } = await takeIn(trx, match, report)
    const isMissing = await isStillMissing(trx, match, report, owed)
    const { subject, amount_cents } = report
    await reviseEntry(trx, entry, {
      result: isMissing ? "missing" : "agrees",
      subject: subject === "payment" || subject === "operation" ? subject : null,
      sibs_status: report.word,
      amount_cents: amount_cents !== null && amount_cents <= MAX_CENTS ? amount_cents : null,
      transaction_id: attemptId,
      last_error: null,
    })
    return owed
  })
}

async function takeIn(
  trx: Db,
  match: Match,
  report: Report
): Promise<Owed & { attemptId?: string }> {
  const check = async ({ id }: Attempt): ReturnType<typeof takeIn> => {
    await attemptQueue.wake(trx, [id], { woken_by: "admin", urgent: false })
    return { attemptId: id, attempt: await attemptQueue.claimById(trx, id) }
  }

  switch (match.about) {
    case "attempt": {
      const { attempt } = match
      const hasNews =
        differs(match, report) || (!attempt.received_cents && attempt.outcome !== report.outcome)
      return hasNews ? check(attempt) : { attemptId: attempt.id }
    }
    case "stray_payment":
      return check(await noteStrayPayment(trx, match.credentialsId, report))
    case "operation":
      await wakeOperation(trx, match, report)
      return { attemptId: match.operation.transaction_id }
    case "outside_operation": {
      await noteOutsideOperation(trx, match.credentialsId, report)
      const { id, due_at } = await one(
        outsideOperations(trx).where({ spg_transaction_id: report.transaction_id ?? "" })
      )
      return { outside: due_at && (await outsideQueue.claimById(trx, id)) }
    }
    case "nothing":
      return {}
  }
}

/** What an earlier lookup or a notification took in is missing until a person has dealt with it. */
async function isStillMissing(trx: Db, match: Match, report: Report, owed: Owed): Promise<boolean> {
  const isListed = async (subject_id: string, kind: Listing): Promise<boolean> =>
    (await openProblems(trx).where({ subject_id, kind }).first("id")) !== undefined

  if (match.about === "outside_operation") {
    return Boolean(owed.outside) || isListed(report.transaction_id ?? "", "changed_at_sibs")
  }
  if (differs(match, report)) return true
  const isStray = match.about === "attempt" && !match.attempt.request_id
  return isStray && isListed(match.attempt.id, "paid_without_order")
}

type Listing = "changed_at_sibs" | "paid_without_order"

export async function deleteFinished(db: Db, before: Date): Promise<void> {
  const old = lookups(db).whereNull("due_at").where("created_at", "<", before)
  for (const id of await old.pluck("id")) {
    await lookupEntries(db).where({ lookup_id: id }).delete()
    await lookups(db).where({ id }).delete()
  }
}
