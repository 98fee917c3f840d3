import type { AnswerPlan } from "../../../domain/attempts/plan-answer"
import { reportsFailure, reportsMoney } from "../../../domain/attempts/states"
import { errorText } from "../../../domain/shared/error-texts"
import type { Attempt, Notification } from "../../../domain/shared/records"
import { batchedWrite } from "../../../utils/batched"
import { appendHistories } from "../db/history"
import { insertMovements, readMovementFacts } from "../db/movements"
import { lockUnconfirmed, notePutToStatus } from "../db/notifications"
import { rebalance } from "../db/operations"
import { clearProblems, raiseProblem } from "../db/problems"
import { attemptQueue, type Claim, NO_FAILURE, type Release, requestQueue } from "../db/queue"
import { type AttemptRow, type Db, requests } from "../db/rows"

type Answer = {
  claimed: Claim
  planFor: (attempt: Attempt, unconfirmed: Notification[]) => AnswerPlan
}
type Planned = { claimed: Claim; known: AttemptRow; unconfirmed: Notification[]; plan: AnswerPlan }

/** Records what Status said, with all that follows from it, in one database transaction. */
export const recordAnswer = batchedWrite((db: Db, answers: Answer[]) =>
  db.transaction((trx) => recordAll(trx, answers))
)

async function recordAll(trx: Db, answers: Answer[]): Promise<Attempt[]> {
  const claims = answers.map(({ claimed }) => claimed)
  const locked = await attemptQueue.lockAll(trx, claims)
  const waiting = await lockUnconfirmed(trx, ...claims.map(({ id }) => id))
  const planned = answers.map(({ claimed, planFor }): Planned => {
    const known = locked(claimed)
    const unconfirmed = waiting.filter(({ transaction_id }) => transaction_id === known.id)
    return { claimed, known, unconfirmed, plan: planFor(known, unconfirmed) }
  })

  await appendHistories(
    trx,
    planned.map(({ known, plan }) => [known.id, plan.history])
  )
  await fileNotifications(
    trx,
    planned.map(({ plan }) => plan)
  )
  const released = await attemptQueue.releaseAll(trx, planned.map(releaseOf))
  await wakeRequests(trx, planned)
  await recordMoney(trx, planned, claims.map(released))

  for (const { claimed, plan } of planned) {
    await clearProblems(trx, claimed.id, plan.clear)
    const attempt = released(claimed)
    for (const problem of plan.raise) await raiseProblem(trx, { ...problem, attempt })
    if ("reversed_at" in plan.changes && !attempt.request_id) {
      await rebalance(trx, attempt, attempt.updated_at)
    }
  }
  return claims.map(released)
}

/** Money that is new has no operations or movements to read, so a batch of it costs one statement. */
async function recordMoney(trx: Db, planned: Planned[], answered: AttemptRow[]): Promise<void> {
  const isKnown = ({ id }: Attempt): boolean =>
    planned.some(({ known }) => known.id === id && reportsMoney(known.outcome))
  const fresh = answered.filter((attempt) => !isKnown(attempt))
  const facts = [
    ...fresh.map((attempt) => ({ attempt, operations: [], movements: [] })),
    ...(await readMovementFacts(trx, answered.filter(isKnown))),
  ]
  const now = new Date(Math.max(...answered.map(({ updated_at }) => +updated_at)))
  await insertMovements(trx, facts, now)
}

async function fileNotifications(trx: Db, plans: AnswerPlan[]): Promise<void> {
  const confirmed = plans.flatMap((plan) => plan.confirmed)
  const processed = { status: "processed", processed_at: trx.fn.now(), last_error: null } as const
  await notePutToStatus(trx, confirmed, processed)

  for (const { word, behind, failed } of plans) {
    const last_error = errorText("not_confirmed", { word })
    await notePutToStatus(trx, behind, { last_error })
    await notePutToStatus(trx, failed, { status: "failed", last_error })
  }
}

function releaseOf({ claimed, known, unconfirmed, plan }: Planned): Release<AttemptRow> {
  // Once the money is in, only a contradiction that came during the call needs another.
  const isPaid = (plan.changes.state ?? known.state) === "paid"
  const rerun = known.rerun && (!isPaid || unconfirmed.some(({ claim }) => reportsFailure(claim)))
  const changes = {
    ...plan.changes,
    ...NO_FAILURE,
    rerun,
    due_at: plan.next?.at ?? null,
    urgent: plan.next?.urgent ?? false,
    woken_by: rerun ? known.woken_by : null,
  }
  return { claimed, changes }
}

async function wakeRequests(trx: Db, planned: Planned[]): Promise<void> {
  const idsWith = (news: AnswerPlan["news"]): string[] =>
    planned.flatMap(({ known, plan }) => (plan.news === news && known.request_id) || [])

  // With no news, a request cares only if it is waiting for this answer in order to give up.
  const quiet = idsWith(null)
  const waiting =
    quiet.length === 0
      ? []
      : await requests(trx)
          .whereIn("id", quiet)
          .whereRaw("(gives_up_at <= now() or (abandoned_at is not null and state = 'open'))")
          .pluck("id")
  await requestQueue.wake(trx, [...idsWith("routine"), ...waiting], { urgent: false })
  await requestQueue.wake(trx, idsWith("urgent"))
}
