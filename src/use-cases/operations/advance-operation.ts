import { ConstantBackoff, handleWhenResult, retry } from "cockatiel"

import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { reportsFailure } from "../../domain/attempts/states"
import { unsent, type Verdict } from "../../domain/operations/answers"
import { parseJson } from "../../domain/shared/decode"
import { errorText } from "../../domain/shared/error-texts"
import type { Attempt, Operation } from "../../domain/shared/records"
import { messageOf } from "../../domain/shared/text"
import { after, SECOND } from "../../domain/shared/time"
import type { Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import { readReport } from "../../spg/report"
import type { Services } from "../services"
import { lookUpOperation, sendOperation } from "./ask-sibs"
import { finishOperation } from "./finish-operation"

/** Takes a capture, refund or cancellation one stage on: sent, known, recorded in Medusa, confirmed. */
export async function advanceOperation(
  services: Services,
  claimed: Claimed<Operation>
): Promise<void> {
  const { ledger, clock, logger } = services
  const operation = await ledger.operations.keep(claimed)
  const attempt = await ledger.attempts.get(operation.transaction_id)

  if (operation.state === "queued") return sendQueued(services, attempt, operation)
  if (operation.finished_at || operation.state === "sent") {
    return lookUp(services, attempt, operation)
  }

  try {
    await finishOperation(services, attempt, operation)
  } catch (cause) {
    const error = messageOf(cause)
    logger.error(`[sibs] Could not update the order, and will retry, id=${operation.id}: ${error}`)
    const { kind, amount_cents, state } = operation
    const detail = { error, ...(state === "succeeded" && { operation: kind, amount_cents }) }
    await ledger.operations.recordFailure(operation, { attempt, detail }, clock.now())
  }
}

/** Sends a cancellation that was left for the workers. */
async function sendQueued(
  services: Services,
  attempt: Attempt,
  queued: Claimed<Operation>
): Promise<void> {
  const { ledger, clock } = services
  const error = whyLiveCallsBlocked(await ledger.settings.current(), attempt.account_id)
  if (error) {
    return ledger.operations.putBack(queued, { error, due: after(clock.now(), 10 * SECOND) })
  }

  const objection = attempt.outcome === "held" ? null : await checkUnpaid(services, attempt)
  const operation = objection
    ? queued
    : await ledger.operations.keep(queued, { state: "sent", sent_at: clock.now() })
  const verdict = objection ?? (await sendOperation(services, attempt, operation))
  await ledger.operations.recordAnswer(operation, attempt, { from: "queue", verdict }, clock.now())
}

/** A reference that has just been paid must not be cancelled, so Status is asked first. */
async function checkUnpaid({ spg }: Services, attempt: Attempt): Promise<Verdict | null> {
  const status = await spg.status(attempt)
  if (status instanceof SpgError) return unsent(status.message, "passing")
  return status.outcome === "waiting" ? null : unsent(errorText("not_sent", status))
}

async function lookUp(
  services: Services,
  attempt: Attempt,
  operation: Claimed<Operation>
): Promise<void> {
  const { ledger, clock } = services
  const verdict = await lookUpOperation(services, attempt, operation)
  const id = verdict.fault === "not_found" && operation.spg_transaction_id
  const is_notified_denied = (id ? await ledger.notifications.payloadsAbout(id) : []).some(
    (payload) => reportsFailure(readReport(parseJson(payload ?? "")).outcome)
  )
  const answer = { from: "status", verdict, is_notified_denied } as const
  await ledger.operations.recordAnswer(operation, attempt, answer, clock.now())
}

const untilTrue = retry(
  handleWhenResult((isDone) => isDone === false),
  { maxAttempts: 60, backoff: new ConstantBackoff(50) }
)

/** Does now what the workers would do in a second, so that the reply shows the result. */
export async function advanceNow(services: Services, attemptId: string): Promise<void> {
  const { operations } = services.ledger
  const seen = new Set<string>()
  // SIBS' notification can set a worker on an operation first. Its outcome is then waited for.
  await untilTrue.execute(async () => {
    let isDone = true
    for (const { id, state, finished_at } of await operations.of(attemptId)) {
      if (finished_at || seen.has(id)) continue
      const claimed = await operations.claim(id)
      if (claimed) await advanceOperation(services, claimed)
      if (claimed || state === "sent" || state === "queued") seen.add(id)
      else isDone = false
    }
    return isDone
  })
}
