import { container } from "@medusajs/framework"
import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { resolveSibs, type SibsModuleService } from "../../modules/sibs"
import {
  matchNotifications,
  unmatchedNotifications,
} from "../../modules/sibs/inbox/match-notifications"
import {
  announcementQueue,
  type Claimed,
  claimOf,
  operationQueue,
  type Queue,
  requestQueue,
  transactionQueue,
} from "../../modules/sibs/ledger/queue"
import type { Lane, Task } from "../../modules/sibs/runtime/workers"
import { advanceOperationWorkflow } from "../advance-operation"
import { reconcileTransaction } from "../reconcile-transaction"
import { settleOrder } from "../settle-order"
import { emitAnnouncements } from "./emit-announcements"

/**
 * Starts on whatever is due, and returns at once. The work outlives the job or subscriber that
 * woke it, so it runs on the application's container and not on theirs.
 */
export function workOnWhatIsDue(): void {
  const sibs = resolveSibs(container)
  sibs.work(lanesOf(sibs))
}

/** The way of a payment, in order. Checks get the most slots, since they mostly wait for SIBS. */
function lanesOf(sibs: SibsModuleService): Lane[] {
  const { db, gateway, settings } = sibs

  const batches = (name: string, due: Lane["due"], task: Task): Lane => ({
    name,
    slots: 1,
    due,
    claim: () => Promise.resolve([task]),
  })
  const rows = <Row extends { id: string; due_at: Date | null; urgent: boolean }>(
    lane: { name: string; slots: number; queue: Queue<Row> },
    narrow: (due: Knex.QueryBuilder) => Knex.QueryBuilder,
    work: (row: Claimed<Row>) => Promise<unknown>
  ): Lane => {
    const due = (): Knex.QueryBuilder => narrow(lane.queue.due(db))
    const claim = async (limit: number): Promise<Task[]> =>
      (await lane.queue.claim(db, due(), limit)).map((row) => () => work(row))
    return { name: lane.name, slots: lane.slots, due, claim }
  }

  const checks = (name: string, slots: number, urgent: boolean): Lane =>
    rows(
      { name, slots, queue: transactionQueue },
      (due) => due.where({ urgent }).whereNotIn("account_id", gateway.pausedAccountIds()),
      (row) => reconcileTransaction(container, row)
    )
  const orders = (name: string, slots: number, urgent: boolean): Lane =>
    rows(
      { name, slots, queue: requestQueue },
      (due) => due.where({ urgent }),
      (row) => settleOrder(container, row)
    )

  return [
    batches(
      "notifications",
      () => unmatchedNotifications(db),
      async () => matchNotifications(db, await settings.current())
    ),
    checks("urgent_checks", 12, true),
    orders("urgent_orders", 8, true),
    rows(
      { name: "operations", slots: 4, queue: operationQueue },
      (due) => due,
      (row) => advanceOperationWorkflow(container).run({ input: claimOf(row) })
    ),
    batches(
      "announcements",
      () => announcementQueue.due(db),
      () => emitAnnouncements(container)
    ),
    checks("routine_checks", 4, false),
    orders("routine_orders", 1, false),
  ]
}
