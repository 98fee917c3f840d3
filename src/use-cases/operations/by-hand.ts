import type { OperationIntent } from "../../domain/operations/intents"
import { heldCents } from "../../domain/operations/operations"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { advanceNow } from "./advance-operation"
import { performOperation } from "./perform-operation"

/** Releases what is still held of a payment. */
export async function releaseRest(
  services: Services,
  attemptId: string,
  actorId: string
): Promise<void> {
  const { ledger } = services
  // A capture that has just been made is finished first, or it would stand in the way.
  await advanceNow(services, attemptId)
  const attempt = await ledger.attempts.get(attemptId)
  const cents = heldCents(attempt, await ledger.operations.of(attemptId))
  if (cents <= 0) throw notAllowed("SIBS holds nothing of this payment.")
  if (!attempt.applied_at) await ledger.problems.holdBack(attemptId)

  await performOperation(services, attempt, { kind: "cancellation", cents, requestedBy: actorId })
  await showResult(services, attempt)
}

/** Enters a capture, refund or cancellation that was made at SIBS. Nothing is sent. */
export async function recordOperation(services: Services, intent: OperationIntent): Promise<void> {
  const attempt = await services.ledger.attempts.get(intent.attemptId)
  if (!attempt.applied_at) await services.ledger.problems.holdBack(attempt.id)
  await services.ledger.outsideOperations.record(intent)
  await showResult(services, attempt)
}

export async function showResult(services: Services, { id, request_id }: Attempt): Promise<void> {
  await advanceNow(services, id)
  if (request_id) await settleNow(services, request_id)
}
