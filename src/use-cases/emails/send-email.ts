import { TaskCancelledError, timeout, TimeoutStrategy } from "cockatiel"

import { ERROR_TEXTS } from "../../domain/shared/error-texts"
import { messageOf } from "../../domain/shared/text"
import { after, DAY, elapsedMs, HOUR, MINUTE, SECOND } from "../../domain/shared/time"
import type { OwedEmail } from "../../domain/shopper/email-records"
import { backoff, type Claimed } from "../../modules/sibs"
import type { Services } from "../services"
import { composeEmail, type Message } from "./compose-email"

const LIFETIME_MS = DAY
const LONGEST_BACKOFF_MS = HOUR
/** More than a lifetime of failures comes to. */
const MOST_SENDS = 48
/** Each of these may have arrived, so they are what the shopper gets at worst. */
const MOST_UNANSWERED = 3
const LOOK_AGAIN_MS = 20 * SECOND
/** Well within the lease, so that no second worker starts while the first still waits. */
const ANSWER_LIMIT = timeout(10 * SECOND, TimeoutStrategy.Aggressive)
const TIME_FOR_LATE_ANSWER_MS = 5 * MINUTE

/** Sends one owed e-mail, or leaves it for later. Nothing but other e-mails ever waits for it. */
export async function sendEmail(services: Services, email: Claimed<OwedEmail>): Promise<void> {
  const { ledger, clock, logger } = services
  try {
    const message = await composeEmail(services, email)
    const isTooOld = elapsedMs(email.created_at, clock.now()) > LIFETIME_MS
    if (message === "wait" && !isTooOld) {
      await ledger.emails.putBack(email, { due: after(clock.now(), LOOK_AGAIN_MS) })
      return
    }
    if (typeof message === "object") await deliverOnce(services, email, message)
    await ledger.emails.finish(email)
  } catch (error) {
    const now = clock.now()
    const isUnanswered = error instanceof TaskCancelledError
    const cause = isUnanswered ? ERROR_TEXTS.email_unanswered : messageOf(error)
    if (elapsedMs(email.created_at, now) > LIFETIME_MS) {
      logger.error(`[sibs] Gave up on an e-mail after a day, id=${email.id}: ${cause}`)
      return ledger.emails.finish(email)
    }

    logger.warn(`[sibs] Could not send an e-mail, and will retry, id=${email.id}: ${cause}`)
    const due = isUnanswered
      ? after(now, TIME_FOR_LATE_ANSWER_MS)
      : backoff(now, LONGEST_BACKOFF_MS)
    await ledger.emails.putBack(email, { error: cause, due })
  }
}

/**
 * Medusa passes over a key whose notification a crash left pending, which would lose the e-mail.
 * So each send has a key of its own, and goes only if none before it succeeded.
 */
async function deliverOnce(
  { medusa, logger }: Services,
  { id }: OwedEmail,
  message: Message
): Promise<void> {
  const keys = Array.from({ length: MOST_SENDS }, (_, send) => `sibs:${id}:${send + 1}`)
  const outcomes = await medusa.listEmailOutcomes(keys)
  if (outcomes.includes("success")) return

  const idempotency_key = keys[outcomes.length]
  const unanswered = outcomes.filter((outcome) => outcome === "pending")
  if (!idempotency_key || unanswered.length >= MOST_UNANSWERED) {
    logger.error(`[sibs] Gave up on an e-mail that the provider never confirmed, id=${id}`)
    return
  }
  await ANSWER_LIMIT.execute(() => medusa.sendEmail({ ...message, idempotency_key }))
}
