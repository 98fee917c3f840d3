import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { cartCopies, type Db, notifications, problems, requests, attempts } from "../db/rows"

const BATCH_SIZE = 1000
/** With Redis, all of a store's jobs share one worker. What is left waits for the next run. */
const MAX_BATCHES = 100

export type RetentionResult = {
  payloads: number
  phones: number
  drafts: number
  /** Those of the requests that it cleared or deleted. */
  sessionIds: string[]
}

/** Clears personal data from what finished before `cutoff`. The ledger itself stays. */
export async function applyRetention(db: Db, cutoff: Date): Promise<RetentionResult> {
  const openProblem = (column: string, subject: string): Knex.QueryBuilder =>
    problems(db).where({ status: "open" }).where(column, db.ref(subject))

  // The row stays, since its notificationID is what makes a very late duplicate harmless.
  const finishedNotifications = notifications(db)
    .whereNotNull("payload")
    .where("processed_at", "<", cutoff)
    .whereNot({ status: "received" })
    .whereNotExists(openProblem("transaction_id", "sibs_notification.transaction_id"))
    .orderBy("processed_at")

  const finishedTransactions = attempts(db)
    .whereNotNull("phone")
    .where("created_at", "<", cutoff)
    .whereNotIn("state", ["pending", "uncertain", "authorized"])
    .whereNull("due_at")
    .whereNotExists(openProblem("transaction_id", "sibs_transaction.id"))
    .orderBy("created_at")

  const finishedRequests = requests(db)
    .whereNotNull("phone")
    .where("created_at", "<", cutoff)
    .whereNot({ state: "open" })
    .whereNull("due_at")
    .orderBy("created_at")

  const unusedDrafts = requests(db)
    .where({ state: "draft" })
    .where("created_at", "<", cutoff)
    .whereNull("due_at")
    .whereNotExists(attempts(db).where("request_id", db.ref("sibs_payment_request.id")))
    .orderBy("created_at")

  const oldCopies = cartCopies(db)
    .whereRaw("created_at < greatest(?, now() - interval '30 days')", [cutoff])
    .whereNotExists(openProblem("transaction_id", "sibs_cart_copy.id"))
    .orderBy("created_at")
  await inBatches(oldCopies, (ids) => cartCopies(db).whereIn("id", ids).delete())

  const sessionIds: string[] = []
  const noteSessions = (rows: { payment_session_id: string }[]): number => {
    sessionIds.push(...rows.map((row) => row.payment_session_id))
    return rows.length
  }

  const drafts = await inBatches(unusedDrafts, async (ids) =>
    noteSessions(await requests(db).whereIn("id", ids).delete(["payment_session_id"]))
  )
  const payloads = await inBatches(finishedNotifications, (ids) =>
    notifications(db).whereIn("id", ids).update({ payload: null })
  )
  const triedPhones = await inBatches(finishedTransactions, (ids) =>
    attempts(db).whereIn("id", ids).update({ phone: null })
  )
  const givenPhones = await inBatches(finishedRequests, async (ids) =>
    noteSessions(
      await requests(db).whereIn("id", ids).update({ phone: null }, ["payment_session_id"])
    )
  )
  return { payloads, phones: triedPhones + givenPhones, drafts, sessionIds }
}

async function inBatches(
  candidates: Knex.QueryBuilder,
  clear: (ids: Knex.QueryBuilder) => PromiseLike<number>
): Promise<number> {
  let total = 0
  for (let batch = 0; batch < MAX_BATCHES; batch++) {
    const cleared = await clear(
      candidates.clone().select("id").limit(BATCH_SIZE).forUpdate().skipLocked()
    )
    total += cleared
    if (cleared < BATCH_SIZE) break
  }
  return total
}
