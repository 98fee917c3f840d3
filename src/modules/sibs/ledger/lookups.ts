import type { Config } from "../../../domain/accounts/config"
import { differs, idsOf, type LookupEntry } from "../../../domain/attempts/lookups"
import { type Match, matchReport } from "../../../domain/attempts/match-report"
import type { Report } from "../../../domain/attempts/report"
import { isMerchantTransactionId } from "../../../domain/shared/merchant-id"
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
  rawRows,
} from "../db/rows"
import { noteOutsideOperation, noteStrayPayment } from "../db/strays"
import { findKnown, wakeOperation } from "./notifications"

/** Rows that an answer made due. They come claimed, so that the lookup ends with their problems open. */
export type Owed = { attempt?: Claimed<Attempt> | null; outside?: Claimed<OutsideOperation> | null }

/** Takes SIBS' ids and merchant ids, and gives its own. A transaction that has both is listed once. */
export async function create(db: Db, ids: string[], file_name: string | null): Promise<string> {
  const known = await findSibsIds(db, ids.filter(isMerchantTransactionId))
  const entries = new Map(
    ids.map((id) => [known.get(id) ?? id, isMerchantTransactionId(id) ? id : ""])
  )
  const id = newId("sibslkp")
  return db.transaction(async (trx) => {
    await lookups(trx).insert({ id, file_name, due_at: trx.fn.now(), urgent: false })
    await trx.raw(
      `insert into sibs_lookup_entry (lookup_id, id, spg_transaction_id, merchant_transaction_id)
       select :id, entry_id, theirs, nullif(ours, '')
         from unnest(:ids::text[], :theirs::text[], :ours::text[]) as entry (entry_id, theirs, ours)`,
      {
        id,
        ids: Array.from(entries, () => newId("sibslke")),
        theirs: [...entries.keys()],
        ours: [...entries.values()],
      }
    )
    return id
  })
}

/** SIBS may not answer for a merchant id, so the ledger is asked first. */
async function findSibsIds(db: Db, merchantIds: string[]): Promise<Map<string, string | null>> {
  const rows = await rawRows<{ ours: string; theirs: string | null }>(
    db,
    ["sibs_transaction", "sibs_operation"]
      .map(
        (table) => `select merchant_transaction_id as ours, spg_transaction_id as theirs
          from ${table} where merchant_transaction_id = any(:merchantIds) and deleted_at is null`
      )
      .join(" union all "),
    { merchantIds }
  )
  return new Map(rows.map(({ ours, theirs }) => [ours, theirs]))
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
export async function findCredentialsId(db: Db, entry: LookupEntry): Promise<string | null> {
  const column = idsOf(entry).spg_transaction_id ? "spg_transaction_id" : "merchant_transaction_id"
  const id = entry.spg_transaction_id
  const ofOperation = operations(db).select("transaction_id").where(column, id).limit(1)
  const attempt = await attempts(db)
    .whereRaw("(?? = ? or id = ?)", [column, id, ofOperation])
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
    const spg_transaction_id = idsOf(entry).merchant_transaction_id && report.transaction_id
    if (spg_transaction_id) {
      const twin = lookupEntries(trx).where({ lookup_id: entry.lookup_id, spg_transaction_id })
      if (await twin.whereNot({ id: entry.id }).first("id")) {
        await lookupEntries(trx).where({ id: entry.id }).delete()
        return {}
      }
      await reviseEntry(trx, entry, { spg_transaction_id })
    }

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
