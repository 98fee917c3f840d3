import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import type { Config } from "../../../domain/accounts/config"
import type { Lookup } from "../../../domain/attempts/lookups"
import type { SavedMethod } from "../../../domain/saved-methods/saved-method"
import type {
  Attempt,
  Operation,
  OutsideOperation,
  PaymentRequest,
} from "../../../domain/shared/records"
import type { OwedEmail } from "../../../domain/shopper/email-records"
import { unannouncedMovements } from "../db/movements"
import { unmatchedNotifications } from "../db/notifications"
import {
  attemptQueue,
  type Claimed,
  emailQueue,
  lookupQueue,
  operationQueue,
  outboxQueue,
  outsideQueue,
  type Queue,
  type QueueRow,
  requestQueue,
  savedMethodQueue,
} from "../db/queue"
import type { Db } from "../db/rows"
import { sharesOf } from "./shares"
import type { Lane, Task } from "./workers"

/** What is to be done with each kind of row that falls due. */
export type Work = {
  matchNotifications: Task
  checkAttempt: (attempt: Claimed<Attempt>) => Promise<unknown>
  settleOrder: (request: Claimed<PaymentRequest>) => Promise<unknown>
  advanceOperation: (operation: Claimed<Operation>) => Promise<unknown>
  checkOutsideOperation: (operation: Claimed<OutsideOperation>) => Promise<unknown>
  advanceLookup: (lookup: Claimed<Lookup>) => Promise<unknown>
  followMethod: (method: Claimed<SavedMethod>) => Promise<unknown>
  announceMovements: Task
  emitEvents: Task
  sendEmail: (email: Claimed<OwedEmail>) => Promise<unknown>
  /** Accounts whose Status calls are being held back. Their attempts are not worth claiming. */
  pausedCredentialsIds: () => string[]
}

/** The way of a payment, in order. Checks get the most slots, since they mostly wait for SIBS. */
export function lanesOf(db: Db, work: Work, config: Config | null): Lane[] {
  const batches = (name: string, due: Lane["due"], task: Task): Lane => ({
    name,
    slots: 1,
    due,
    claim: () => Promise.resolve([task]),
  })
  const rows = <Row extends QueueRow>(
    lane: { name: string; slots: number; queue: Queue<Row> },
    task: (row: Claimed<Row>) => Promise<unknown>,
    narrow = (due: Knex.QueryBuilder): Knex.QueryBuilder => due
  ): Lane => {
    const due = (): Knex.QueryBuilder => narrow(lane.queue.due(db))
    const claim = async (limit: number): Promise<Task[]> =>
      (await lane.queue.claim(db, due(), limit)).map((row) => () => task(row))
    return { name: lane.name, slots: lane.slots, due, claim }
  }

  // What waits for SIBS has slots for each account, so that one terminal's outage fills only its own.
  const shares = sharesOf(config)
  const checks = (name: string, slots: number, urgent: boolean): Lane[] =>
    shares.map(({ accountId, byAccount }) =>
      rows({ name: `${name}_${accountId}`, slots, queue: attemptQueue }, work.checkAttempt, (due) =>
        byAccount(due).where({ urgent }).whereNotIn("account_id", work.pausedCredentialsIds())
      )
    )
  const operations = shares.map(({ accountId, byAttempt }) =>
    rows(
      { name: `operations_${accountId}`, slots: 4, queue: operationQueue },
      work.advanceOperation,
      byAttempt
    )
  )
  const savedMethods = shares.map(({ accountId, byAccount }) =>
    rows(
      { name: `saved_methods_${accountId}`, slots: 4, queue: savedMethodQueue },
      work.followMethod,
      byAccount
    )
  )
  const orders = (name: string, slots: number, urgent: boolean): Lane =>
    rows({ name, slots, queue: requestQueue }, work.settleOrder, (due) => due.where({ urgent }))

  return [
    batches("notifications", () => unmatchedNotifications(db), work.matchNotifications),
    ...checks("urgent_checks", 16, true),
    orders("urgent_orders", 16, true),
    ...operations,
    batches("movements", () => unannouncedMovements(db), work.announceMovements),
    batches("events", () => outboxQueue.due(db), work.emitEvents),
    rows({ name: "emails", slots: 2, queue: emailQueue }, work.sendEmail),
    ...checks("routine_checks", 4, false),
    orders("routine_orders", 1, false),
    ...savedMethods,
    rows({ name: "outside_operations", slots: 1, queue: outsideQueue }, work.checkOutsideOperation),
    rows({ name: "lookups", slots: 1, queue: lookupQueue }, work.advanceLookup),
  ]
}
