import type { RecordIntent } from "../../domain/operations/manual-records"
import { heldCents } from "../../domain/operations/operations"
import type { PaymentFacts } from "../../domain/problems/balance"
import { paymentFactsOf } from "../../domain/problems/follow-balance"
import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { readFacts } from "../read-facts"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { advanceNow } from "./advance-operation"
import { performOperation } from "./perform-operation"

/** Releases what is still held of a payment. */
export async function releaseRest(
  services: Services,
  attemptId: string,
  actorId: string,
  expectedAmount?: number
): Promise<void> {
  const { attempt, operations } = await readPayment(services, attemptId)
  const cents = heldCents(attempt, operations)
  if (cents <= 0) throw notAllowed("SIBS holds nothing of this payment.", "nothing_held")
  refuseUnlessExpected(cents, expectedAmount)

  await performOperation(services, attempt, { kind: "cancellation", cents, requestedBy: actorId })
  await showResult(services, attempt)
}

/** Enters a capture, refund or cancellation that was made at SIBS. Nothing is sent. */
export async function recordOperation(
  services: Services,
  attemptId: string,
  intent: RecordIntent
): Promise<void> {
  const facts = await readPayment(services, attemptId)
  await services.ledger.outsideOperations.record(facts, [intent], services.clock.now())
  await showResult(services, facts.attempt)
}

/** An operation that has just been made is finished first, or it would stand in the way. */
export async function readPayment(services: Services, attemptId: string): Promise<PaymentFacts> {
  const { ledger } = services
  await advanceNow(services, attemptId)
  const rows = await ledger.operations.readPayment(attemptId)
  const { request_id } = rows.attempt
  if (!request_id) return { ...rows, order: null }
  const facts = await readFacts(services, await ledger.settlements.read(request_id), "full")
  return paymentFactsOf(facts.attempts.find(({ id }) => id === attemptId) ?? rows.attempt, facts)
}

export async function showResult(services: Services, { id, request_id }: Attempt): Promise<void> {
  await advanceNow(services, id)
  if (request_id) await settleNow(services, request_id)
}
