import { earliest } from "../../../domain/shared/time"
import { PROBLEM_KINDS } from "../../../domain/shared/vocabulary"
import {
  announcements,
  type Db,
  notifications,
  operations,
  outsideOperations,
  problems,
  requests,
  attempts,
} from "../db/rows"
import { COUNT_CAP, countUpTo, type Selection } from "./paging"

/** What waits for a worker or a person. Counts stop at `COUNT_CAP`. */
export type Workload = {
  backlog: number
  oldestBacklogAt: Date | null
  failedNotifications: number
  openProblems: number
  /** The earliest time at which any work is, or was, due. */
  earliestDueAt: Date | null
}

export async function readWorkload(db: Db): Promise<Workload> {
  const count = (rows: Selection["rows"], among: Selection["among"]): Promise<number> =>
    countUpTo(db, { rows, among, during: {} }, COUNT_CAP)

  // One after another: a probe must not take the whole pool from the webhook.
  return {
    backlog: await count(notifications(db), { status: ["received"] }),
    oldestBacklogAt: await readOldestBacklog(db),
    failedNotifications: await count(notifications(db), { status: ["failed"] }),
    openProblems: await count(problems(db), { status: ["open"], kind: PROBLEM_KINDS }),
    earliestDueAt: await readEarliestDue(db),
  }
}

async function readOldestBacklog(db: Db): Promise<Date | null> {
  // A range rather than `=`, for the reason given in `withinSlice`.
  const oldest = await notifications(db)
    .whereBetween("status", ["received", "received"])
    .orderBy(["status", "id"])
    .first("created_at")
  return oldest?.created_at ?? null
}

async function readEarliestDue(db: Db): Promise<Date | null> {
  const queues: Selection["rows"][] = [
    // The indexes of these two begin with `urgent`.
    ...[true, false].flatMap((urgent) => [
      attempts(db).where({ urgent }),
      requests(db).where({ urgent }),
    ]),
    notifications(db),
    operations(db),
    outsideOperations(db),
    announcements(db),
  ]
  const heads = queues.map((queue) =>
    queue.select("due_at").whereNotNull("due_at").orderBy("due_at").limit(1)
  )
  const rows = await db
    .from(db.queryBuilder().unionAll(heads, true).as("heads"))
    .select<{ due_at: Date }[]>("due_at")
  return earliest(rows.map((row) => row.due_at))
}
