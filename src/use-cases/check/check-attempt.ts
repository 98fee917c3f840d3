import { planAnswer } from "../../domain/attempts/plan-answer"
import type { Report } from "../../domain/attempts/report"
import { isUndecided } from "../../domain/attempts/states"
import { parseJson } from "../../domain/shared/decode"
import type { Attempt, Notification } from "../../domain/shared/records"
import type { Cause } from "../../domain/shared/vocabulary"
import type { Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import { readReport } from "../../spg/report"
import { saveWithPayment } from "../saved-methods/save-method"
import type { Services } from "../services"

const NEVER_HEARD_OF: Report = { ...readReport({}), outcome: "waiting", word: "Not found" }

type Reply = Report | SpgError

/** The one way in which a payment moves, whether a webhook, a poll or a person asked. */
export async function checkAttempt(services: Services, claimed: Claimed<Attempt>): Promise<Reply> {
  const { ledger, spg, clock, logger } = services
  const { terminal_id } = await spg.account(claimed.account_id)
  const askedAt = clock.now()
  const report = answerOf(await spg.status(claimed), claimed)
  const ids = `transaction=${claimed.id} sibs_id=${claimed.spg_transaction_id}`

  if (report instanceof SpgError && report.fault === "paused") {
    await ledger.attempts.postpone(claimed, clock.now())
    return report
  }
  if (report instanceof SpgError) {
    const { failures } = await ledger.attempts.recordFailure(claimed, report.message, clock.now())
    if (failures === 1) logger.warn(`[sibs] Status failed, ${ids}: ${report.message}`)
    return report
  }

  await saveWithPayment(services, claimed, report)
  const { state, moved_by } = await ledger.attempts.recordAnswer({
    claimed,
    planFor(attempt, unconfirmed) {
      const answer = { report, askedAt, terminal_id, paid_at: notifiedPaymentDate(unconfirmed) }
      return planAnswer(attempt, unconfirmed, answer, { now: clock.now(), jitter: Math.random() })
    },
  })
  if (state !== claimed.state) logger.info(`[sibs] Now ${state}, found by ${moved_by}, ${ids}`)
  return report
}

/** Does a worker's job while the caller waits. Null if a worker has it in hand, and will ask again. */
export async function checkNow(
  services: Services,
  attemptId: string,
  cause: Cause
): Promise<Reply | null> {
  const claimed = await services.ledger.attempts.claim(attemptId, cause)
  return claimed && checkAttempt(services, claimed)
}

/** That SIBS does not know an attempt is an answer only where we expect nothing of that attempt. */
function answerOf(reply: Reply, attempt: Attempt): Reply {
  const expectsNothing = !attempt.started_at || !isUndecided(attempt.state)
  return reply instanceof SpgError && reply.fault === "not_found" && expectsNothing
    ? NEVER_HEARD_OF
    : reply
}

function notifiedPaymentDate(unconfirmed: readonly Notification[]): Date | null {
  const payload = unconfirmed.find(({ claim }) => claim === "taken")?.payload
  const occurredAt = payload && readReport(parseJson(payload)).occurred_at
  return occurredAt ? new Date(occurredAt) : null
}
