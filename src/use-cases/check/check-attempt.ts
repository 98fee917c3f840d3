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

/** The one way in which a payment moves, whether a webhook, a poll or a person asked. */
export async function checkAttempt(services: Services, claimed: Claimed<Attempt>): Promise<void> {
  const { ledger, spg, clock, logger } = services
  const { terminal_id } = await spg.account(claimed.account_id)
  const askedAt = clock.now()
  const report = answerOf(await spg.status(claimed), claimed)
  const ids = `transaction=${claimed.id} sibs_id=${claimed.spg_transaction_id}`

  if (report instanceof SpgError) {
    if (report.fault === "paused") return ledger.attempts.postpone(claimed, clock.now())
    const { failures } = await ledger.attempts.recordFailure(claimed, report.message, clock.now())
    if (failures === 1) logger.warn(`[sibs] Status failed, ${ids}: ${report.message}`)
    return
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
}

/** Does a worker's job while the caller waits. What a worker has in hand, it does once more. */
export async function checkNow(services: Services, attemptId: string, cause: Cause): Promise<void> {
  const claimed = await services.ledger.attempts.claim(attemptId, cause)
  if (claimed) await checkAttempt(services, claimed)
}

/** That SIBS does not know an attempt is an answer only where we expect nothing of that attempt. */
function answerOf(reply: Report | SpgError, attempt: Attempt): Report | SpgError {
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
