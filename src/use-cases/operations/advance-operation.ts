import type { Operation } from "../../domain/shared/records"
import { messageOf } from "../../domain/shared/text"
import type { Claimed } from "../../modules/sibs"
import type { Services } from "../services"
import { finishOperation } from "./finish-operation"
import { confirm, followUp, sendQueued } from "./follow-up"

/** Takes a capture, refund or cancellation one stage on: sent, known, recorded in Medusa, confirmed. */
export async function advanceOperation(
  services: Services,
  claimed: Claimed<Operation>
): Promise<void> {
  const { ledger, clock, logger } = services
  const operation = await ledger.operations.keep(claimed)
  const attempt = await ledger.attempts.get(operation.transaction_id)

  if (operation.finished_at) return confirm(services, attempt, operation)
  if (operation.state === "queued") return sendQueued(services, attempt, operation)
  if (operation.state === "sent") return followUp(services, attempt, operation)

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

/** Does now what the workers would do in a second, so that the reply shows the result. */
export async function advanceNow(services: Services, attemptId: string): Promise<void> {
  const { operations, waker } = services.ledger
  for (const { id, finished_at } of await operations.of(attemptId)) {
    const claimed = finished_at ? null : await operations.claim(id)
    if (claimed) await advanceOperation(services, claimed)
  }
  waker.wake()
}
