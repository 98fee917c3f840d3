import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { backoffMs, nextLookAtOperation } from "../../domain/attempts/schedule"
import { reportsFailure } from "../../domain/attempts/states"
import { isWithdrawal } from "../../domain/operations/operations"
import { parseJson } from "../../domain/shared/decode"
import type { Attempt, Operation } from "../../domain/shared/records"
import { after, DAY, elapsedMs, HOUR, latest, MINUTE, SECOND } from "../../domain/shared/time"
import type { Claimed } from "../../modules/sibs"
import { SpgError, type SpgFault } from "../../spg/errors"
import { readReport } from "../../spg/report"
import type { Services } from "../services"
import { changesOf, lookUpOperation, sendOperation, unsent, type Verdict } from "./ask-sibs"

const LOOK_UPS_BEFORE_PROBLEM = 3
/** SIBS did nothing, and may well do it later. */
const PASSING_FAULTS: readonly (SpgFault | null)[] = [
  "unreachable",
  "paused",
  "rate_limited",
  "credentials",
]

/** Sends a cancellation that was left for the workers. */
export async function sendQueued(
  services: Services,
  attempt: Attempt,
  operation: Claimed<Operation>
): Promise<void> {
  const { ledger, clock } = services
  const whyBlocked = whyLiveCallsBlocked(await ledger.settings.current(), attempt.account_id)
  if (whyBlocked) {
    return ledger.operations.putBack(
      operation,
      { last_error: whyBlocked },
      after(clock.now(), 10 * SECOND)
    )
  }

  const objection = attempt.outcome === "held" ? null : await checkUnpaid(services, attempt)
  if (!objection) await ledger.operations.keep(operation, { state: "sent", sent_at: clock.now() })
  const verdict = objection ?? (await sendOperation(services, attempt, operation))

  const now = clock.now()
  if (PASSING_FAULTS.includes(verdict.fault) && elapsedMs(operation.created_at, now) < DAY) {
    const changes = {
      state: "queued",
      last_error: verdict.message,
      failures: operation.failures + 1,
    } as const
    await ledger.operations.putBack(operation, changes, nextTime(operation, now))
  } else {
    await ledger.operations.putBack(operation, { ...changesOf(verdict), failures: 0 }, now)
  }
}

/** A reference that has just been paid must not be cancelled, so Status is asked first. */
async function checkUnpaid({ spg }: Services, attempt: Attempt): Promise<Verdict | null> {
  const status = await spg.status(attempt)
  if (status instanceof SpgError) return unsent(status.message, "paused")
  return status.outcome === "waiting"
    ? null
    : unsent(`It was not sent, since Status says ${status.word}.`)
}

/** Asks what became of an operation whose reply was lost or gave no outcome. */
export async function followUp(
  services: Services,
  attempt: Attempt,
  operation: Claimed<Operation>
): Promise<void> {
  const verdict = await lookUpOperation(services, attempt, operation)
  const now = services.clock.now()
  const failures = operation.failures + 1
  const isSilent =
    verdict.fault === null
      ? elapsedMs(operation.created_at, now) >= HOUR
      : failures >= LOOK_UPS_BEFORE_PROBLEM
  // No money rides on withdrawing a reference, and the reference's own Status shows the truth.
  const state =
    verdict.state === "sent" && isSilent && isWithdrawal(operation, attempt)
      ? "refused"
      : verdict.state

  const changes = {
    ...changesOf({ ...verdict, state }),
    ...(state === "succeeded" && { doubted_at: null }),
    outcome_was_late: true,
  }
  // Nobody is waiting for this answer any more, and the shopper was promised the money.
  const isBrokenPromise =
    state === "refused" &&
    operation.kind === "refund" &&
    !operation.problem_id &&
    !operation.doubted_at
  await services.ledger.operations.recordLateWord(
    operation,
    attempt,
    state === "sent"
      ? {
          changes: { ...changes, failures },
          due: nextTime(operation, now),
          problem: isSilent ? "operation_unconfirmed" : null,
        }
      : {
          changes: { ...changes, failures: 0 },
          due: now,
          problem: isBrokenPromise ? "refund_failed" : null,
        },
    now
  )
}

/** No first reply is final. That Status does not know an operation is no contradiction. */
export async function confirm(
  services: Services,
  attempt: Attempt,
  operation: Claimed<Operation>
): Promise<void> {
  const { operations } = services.ledger
  const verdict = await lookUpOperation(services, attempt, operation)
  const now = services.clock.now()
  const since = latest(operation.finished_at ?? now, [operation.doubted_at])
  const isMade = operation.state === "succeeded"
  const reopened = { finished_at: null, failures: 0 }

  if (verdict.state !== "sent" && verdict.state !== operation.state) {
    const changes = {
      ...changesOf(verdict),
      doubted_at: isMade ? now : null,
      outcome_was_late: true,
    }
    return operations.putBack(operation, { ...changes, ...reopened }, now)
  }
  if (verdict.fault === "not_found") {
    // A notification says that it failed, and only the merchant can look.
    const isInDoubt = isMade && (await isDenied(services, operation))
    return operations.putBack(
      operation,
      isInDoubt ? { state: "sent", doubted_at: now, ...reopened } : {},
      isInDoubt ? now : null
    )
  }
  if (verdict.state === "sent" && elapsedMs(since, now) < DAY) {
    return operations.putBack(
      operation,
      { failures: operation.failures + 1 },
      nextTime(operation, now)
    )
  }
  return operations.putBack(
    operation,
    { failures: 0 },
    isMade ? nextLookAtOperation(since, now) : null
  )
}

/** A notification that beat the first reply found no success to put in doubt, and left no mark. */
async function isDenied({ ledger }: Services, operation: Operation): Promise<boolean> {
  const { doubted_at, outcome_was_late, spg_transaction_id } = operation
  if (doubted_at) return true
  if (outcome_was_late || !spg_transaction_id) return false
  const payloads = await ledger.notifications.payloadsAbout(spg_transaction_id)
  return payloads.some((payload) => reportsFailure(readReport(parseJson(payload ?? "")).outcome))
}

function nextTime({ created_at, failures }: Operation, now: Date): Date {
  const longest = elapsedMs(created_at, now) < 10 * MINUTE ? 10 * SECOND : HOUR
  return after(now, backoffMs(failures + 1, longest, Math.random()))
}
