import { randomUUID } from "node:crypto"

import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { backoffMs } from "../../../domain/attempts/schedule"
import { after, SECOND } from "../../../domain/shared/time"
import {
  type AnnouncementRow,
  type AttemptRow,
  type Db,
  type EmailRow,
  type LookupRow,
  type OperationRow,
  type OutsideOperationRow,
  type RequestRow,
  type SavedMethodRow,
  updateEach,
} from "./rows"
import { wakeOnCommit } from "./wakes"

/** Longer than any one task, and short enough that a crash costs seconds. */
const LEASE_MS = 30 * SECOND
/** For a task that makes two calls to SIBS. */
export const LONG_LEASE_MS = 60 * SECOND

export const NO_FAILURE = { failures: 0, last_error: null }

export type Claim = { id: string; lease_id: string }
export type Claimed<Row> = Row & Claim

/** Thrown at a worker whose lease ran out, so that it writes nothing more. */
export class LeaseLost extends Error {
  constructor({ id }: Claim) {
    super(`The lease on ${id} ran out, and another worker takes over.`)
  }
}

export type Changes<Row> = { [Column in keyof Row]?: Row[Column] | Knex.Raw }

export type Release<Row> = {
  claimed: Claim
  changes: Partial<Row> & { due_at: Date | null; urgent?: boolean }
}

export type Later = {
  /** Counts one more failure. Null ends a run of failures. Left out, the count stays. */
  error?: string | null
  /** Null ends the work on the row. A function gets the new count of failures. */
  due: Date | null | ((failures: number) => Date | null)
  urgent?: boolean
}

/** A due time that doubles its wait with each failure in a row. */
export function backoff(now: Date, longestMs: number): (failures: number) => Date {
  return (failures) => after(now, backoffMs(failures, longestMs, Math.random()))
}

export type QueueRow = { id: string; due_at: Date | null; urgent: boolean }

/** A table whose rows say what is owed. Workers claim due rows under a lease. */
export class Queue<Row extends QueueRow> {
  constructor(private readonly table: string) {}

  due(db: Db): Knex.QueryBuilder {
    return this.unleased(db).where("due_at", "<=", db.fn.now()).orderBy("due_at")
  }

  /** Claims from `rows`, which is `due(db)` narrowed by the caller. */
  claim(
    db: Db,
    rows: Knex.QueryBuilder,
    limit: number,
    leaseMs = LEASE_MS
  ): Promise<Claimed<Row>[]> {
    const ids = rows.select("id").limit(limit).forUpdate().skipLocked()
    const claimed = db(this.table)
      .whereRaw("id = any(array?)", [ids])
      .update({ ...newLease(db, leaseMs), due_at: db.raw("coalesce(due_at, now())"), rerun: false })
    return rowsOf(claimed.returning("*"))
  }

  /** Claims one row, due or not. Null while another worker has it. */
  async claimById(db: Db, id: string): Promise<Claimed<Row> | null> {
    const [row] = await this.claim(db, this.unleased(db).where({ id }), 1)
    return row ?? null
  }

  /** Locks the row until the database transaction ends, if the lease still stands. */
  async lock(trx: Db, claim: Claim): Promise<Claimed<Row>> {
    return { ...(await this.lockAll(trx, [claim]))(claim), lease_id: claim.lease_id }
  }

  /** The same for several, in the order of their ids. */
  async lockAll(trx: Db, claims: readonly Claim[]): Promise<(claim: Claim) => Row> {
    return byClaim(
      claims,
      await rowsOf<Row>(
        this.leased(trx, ...claims)
          .orderBy("id")
          .forUpdate()
      )
    )
  }

  /** Renews those of the leases that still stand, and tells which they are. */
  async renewAll(db: Db, claims: readonly Claim[]): Promise<boolean[]> {
    const locked = this.leased(db, ...claims)
      .select("id")
      .orderBy("id")
      .forUpdate()
    const renewed = await rowsOf<Claim>(
      db(this.table)
        .whereIn("id", locked)
        .update({ leased_until: fromNow(db, LEASE_MS) })
        .returning(["id", "lease_id"])
    )
    return claims.map((claim) =>
      renewed.some(({ id, lease_id }) => id === claim.id && lease_id === claim.lease_id)
    )
  }

  /** Writes under the lease and renews it. */
  async update(db: Db, claim: Claim, changes: Changes<Row> = {}, leaseMs = LEASE_MS): Promise<Row> {
    const renewed = { leased_until: fromNow(db, leaseMs), updated_at: db.fn.now() }
    const written = this.leased(db, claim).update({ ...changes, ...renewed })
    return byClaim([claim], await rowsOf<Row>(written.returning("*")))(claim)
  }

  /** Gives the row back until a later time, and keeps count of its failures. */
  readonly putBack = (
    db: Db,
    claimed: Claim & { failures: number },
    { error, due, urgent }: Later
  ): Promise<Row> => {
    const failures = error === null ? 0 : claimed.failures + (error === undefined ? 0 : 1)
    const due_at = typeof due === "function" ? due(failures) : due
    const counted = error === undefined ? {} : { failures, last_error: error }
    return this.release(db, claimed, { ...(counted as Partial<Row>), due_at, urgent })
  }

  /** Gives the row back. If it was woken meanwhile, it stays due. */
  async release(db: Db, claimed: Claim, changes: Release<Row>["changes"]): Promise<Row> {
    return (await this.releaseAll(db, [{ claimed, changes }]))(claimed)
  }

  /** The same for several, in one statement. */
  async releaseAll(db: Db, releases: readonly Release<Row>[]): Promise<(claim: Claim) => Row> {
    const changes = releases.map(
      ({ claimed: { id, lease_id }, changes }) =>
        [id, { ...changes, urgent: changes.urgent ?? false, lease_id }] as const
    )
    const rows = await updateEach<Row & { updated_at: Date }>(db, this.table, changes, {
      otherwise: {
        due_at: "case when changed.rerun then now() else changed.due_at end",
        urgent: "(changed.rerun and stored.urgent) or changed.urgent",
        lease_id: "null",
        leased_until: "null::timestamptz",
        updated_at: "clock_timestamp()",
      },
      where: "lease_id = each.changes ->> 'lease_id' and leased_until > clock_timestamp()",
    })
    if (rows.some(({ due_at, updated_at }) => due_at && due_at <= updated_at)) wakeOnCommit(db)
    return byClaim<Row>(
      releases.map(({ claimed }) => claimed),
      rows
    )
  }

  async wake(db: Db, ids: readonly string[], changes: Changes<Row> = {}): Promise<void> {
    const { urgent, ...columns } = changes
    if (ids.length === 0) return
    // Locked in order, so that two wakes of the same rows cannot deadlock.
    const locked = db(this.table).select("id").whereIn("id", ids).orderBy("id").forUpdate()
    await db(this.table)
      .whereIn("id", locked)
      .update({ ...wakeColumns(db, urgent !== false), ...columns })
    wakeOnCommit(db)
  }

  private unleased(db: Db): Knex.QueryBuilder {
    return db(this.table)
      .whereNull("deleted_at")
      .whereRaw("(leased_until is null or leased_until < now())")
  }

  private leased(db: Db, ...claims: Claim[]): Knex.QueryBuilder {
    const pairs = claims.map(({ id, lease_id }) => [id, lease_id])
    return db(this.table)
      .whereIn(["id", "lease_id"], pairs)
      .whereRaw("leased_until > clock_timestamp()")
  }
}

/** Throws at once if any claim has no row. */
function byClaim<Row extends { id: string }>(
  claims: readonly Claim[],
  rows: Row[]
): (claim: Claim) => Row {
  const rowOf = (claim: Claim): Row => {
    const row = rows.find(({ id }) => id === claim.id)
    if (!row) throw new LeaseLost(claim)
    return row
  }
  claims.forEach(rowOf)
  return rowOf
}

export const attemptQueue = new Queue<AttemptRow>("sibs_transaction")
export const requestQueue = new Queue<RequestRow>("sibs_payment_request")
export const operationQueue = new Queue<OperationRow>("sibs_operation")
export const outsideQueue = new Queue<OutsideOperationRow>("sibs_outside_operation")
export const emailQueue = new Queue<EmailRow>("sibs_email")
export const lookupQueue = new Queue<LookupRow>("sibs_lookup")
export const savedMethodQueue = new Queue<SavedMethodRow>("sibs_payment_method")
export const outboxQueue = new Queue<AnnouncementRow>("sibs_announcement")

export function newLease(db: Db, leaseMs: number): { lease_id: string; leased_until: Knex.Raw } {
  return { lease_id: randomUUID(), leased_until: fromNow(db, leaseMs) }
}

export function wakeColumns(db: Db, urgent: boolean): Record<string, Knex.Raw | boolean> {
  return {
    // A row that turns urgent queues behind the urgent ones, however long it had been waiting.
    due_at: db.raw("case when ? and not urgent then now() else least(due_at, now()) end", [urgent]),
    urgent: urgent || db.raw("urgent and coalesce(due_at <= now(), false)"),
    rerun: true,
  }
}

// Leases go by the database's clock, which is the only one that all processes share.
function fromNow(db: Db, durationMs: number): Knex.Raw {
  return db.raw("clock_timestamp() + ? * interval '1 millisecond'", [durationMs])
}

// Knex cannot work out the result of a query on a row type that is itself a parameter.
async function rowsOf<Row>(query: PromiseLike<unknown>): Promise<Row[]> {
  return (await query) as Row[]
}
