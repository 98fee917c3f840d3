import { isDeepStrictEqual } from "node:util"

import { type PhoneLimit, tooManyRequests } from "../../../domain/attempts/retries"
import { newsOf } from "../../../domain/saved-methods/describe"
import { isSameAs, nextLookAtSaved } from "../../../domain/saved-methods/life"
import type {
  NewSavedMethod,
  SavedChanges,
  SavedMethod,
} from "../../../domain/saved-methods/saved-method"
import { SAVED_ID_PREFIX } from "../../../domain/saved-methods/vocabulary"
import { newId } from "../db/ids"
import { announce } from "../db/outbox"
import { type Claim, NO_FAILURE, savedMethodQueue, wakeColumns } from "../db/queue"
import { type Db, one, type SavedMethodRow, savedMethods } from "../db/rows"
import type { Vault } from "../settings/vault"

const RESEAL_BATCH = 1000

/** The table, with the key to its secrets. */
export type Safe = { db: Db; vault: Vault }

export function get({ db }: Safe, id: string): Promise<SavedMethod> {
  return one(savedMethods(db).where({ id }))
}

export async function find({ db }: Safe, id: string): Promise<SavedMethod | null> {
  return (await savedMethods(db).where({ id }).first()) ?? null
}

/** Newest first, and with those that were removed. */
export async function list(
  { db }: Safe,
  whose: { customer_id: string } | { phone: string }
): Promise<SavedMethod[]> {
  return savedMethods(db).where(whose).orderBy("id", "desc")
}

/** Null once it has ended, or if this `encryptionKey` cannot open it. */
export async function secretOf({ db, vault }: Safe, id: string): Promise<string | null> {
  const { sealed_secret } = await one(savedMethods(db).where({ id }))
  return sealed_secret && vault.open(sealed_secret)
}

/** Gives the one that the customer has already, if it is the same. A card's newer secret then counts. */
export function add(
  { db, vault }: Safe,
  wanted: NewSavedMethod,
  limit: PhoneLimit | null
): Promise<SavedMethod> {
  const { customer_id, source_attempt_id, secret } = wanted
  return db.transaction(async (trx) => {
    await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_saver'), hashtext(?))", [
      customer_id,
    ])
    const own = await savedMethods(trx).where({ customer_id }).orderBy("id").forUpdate()
    const repeated = own.find((known) => known.source_attempt_id === (source_attempt_id ?? ""))
    if (repeated) return repeated
    const same = own.find((known) => isSameAs(known, wanted))
    if (same) return secret ? write({ db: trx, vault }, same, wanted) : same

    if (limit) await refuseOverLimit(trx, wanted, limit)
    const row = { ...columnsOf(wanted, vault), id: newId(SAVED_ID_PREFIX), due_at: trx.fn.now() }
    const added = await one(savedMethods(trx).insert(row).returning("*"))
    await announceNews(trx, added)
    return added
  })
}

/** A request for a mandate is a push to any phone that a customer cares to name. */
async function refuseOverLimit(
  trx: Db,
  { customer_id, phone = null }: NewSavedMethod,
  { credentialsIds, perHour }: PhoneLimit
): Promise<void> {
  await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_phone'), hashtext(?))", [phone])
  const unapproved = await savedMethods(trx)
    .whereRaw("(customer_id = ? or phone = ?)", [customer_id, phone])
    .whereIn("account_id", credentialsIds)
    .whereRaw("approved_at is null and created_at > now() - interval '1 hour'")
    .limit(perHour)
    .pluck("id")
  if (unapproved.length >= perHour) throw tooManyRequests()
}

/** Changes it under its lock, and announces what a customer would notice. */
export function change(
  { db, vault }: Safe,
  id: string,
  changesFor: (known: SavedMethod) => SavedChanges
): Promise<SavedMethod> {
  return db.transaction(async (trx) => {
    const known = await one(savedMethods(trx).where({ id }).forUpdate())
    return write({ db: trx, vault }, known, changesFor(known))
  })
}

async function write(
  { db: trx, vault }: Safe,
  known: SavedMethod,
  changes: SavedChanges
): Promise<SavedMethod> {
  if (Object.keys(changes).length === 0) return known
  // Written with the removal, so that no crash can leave a cancellation unscheduled.
  const due = changes.owes_cancellation && { ...wakeColumns(trx, true), ...NO_FAILURE }
  const changed = await one(
    savedMethods(trx)
      .where({ id: known.id })
      .update({ ...columnsOf(changes, vault), ...due, updated_at: trx.fn.now() })
      .returning("*")
  )
  if (!isDeepStrictEqual(newsOf(known), newsOf(changed))) await announceNews(trx, changed)
  return changed
}

function columnsOf({ secret, ...columns }: SavedChanges, vault: Vault): Partial<SavedMethodRow> {
  if (secret === undefined) return columns
  return { ...columns, sealed_secret: secret && vault.seal(secret) }
}

function announceNews(trx: Db, saved: SavedMethod): Promise<void> {
  const data = { id: newId("sibsevt"), ...newsOf(saved) }
  return announce(trx, [{ name: "sibs.payment_method.updated", data }])
}

export function wake({ db }: Safe, ids: readonly string[]): Promise<void> {
  return savedMethodQueue.wake(db, ids)
}

/** Ends a worker's look. `error` says why SIBS gave no answer, or has not taken a cancellation. */
export function putBack(
  { db }: Safe,
  claimed: Claim,
  error: string | null,
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    const known = await savedMethodQueue.lock(trx, claimed)
    await savedMethodQueue.putBack(trx, known, {
      error,
      due: (failures) => nextLookAtSaved({ ...known, failures }, now, Math.random()),
      urgent: known.status === "pending",
    })
  })
}

/** Run at start. Brings every secret under the current `encryptionKey`. */
export async function reseal({ db, vault }: Safe): Promise<void> {
  let lastId: string | undefined = ""
  while (lastId !== undefined) {
    const rows: Pick<SavedMethodRow, "id" | "sealed_secret">[] = await savedMethods(db)
      .select("id", "sealed_secret")
      .where("id", ">", lastId)
      .orderBy("id")
      .limit(RESEAL_BATCH)
    for (const row of rows) {
      const sealed_secret = row.sealed_secret && vault.reseal(row.sealed_secret)
      if (sealed_secret) await savedMethods(db).where(row).update({ sealed_secret })
    }
    lastId = rows[RESEAL_BATCH - 1]?.id
  }
}
