import { availableParts } from "../../domain/operations/operations"
import { sumCents } from "../../domain/shared/money"
import type { Problem } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { performOperation } from "../operations/perform-operation"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

/** Returns what an order was paid too much, or stray money. What is only held is released. */
export async function refund(services: Services, problem: Problem, actorId: string): Promise<void> {
  const { ledger } = services
  const attemptId = problem.transaction_id ?? ""
  const asked = { requestedBy: actorId, problemId: problem.id }

  if (problem.kind === "overpaid") {
    const attempt = await ledger.attempts.get(attemptId)
    // The order may have changed since the problem was listed.
    await settleNow(services, attempt.request_id ?? "")
    const current = await ledger.problems.find(problem.id)
    if (current?.status !== "open") {
      throw notAllowed("The order is no longer overpaid, so nothing was sent.")
    }
    return performOperation(services, attempt, {
      ...asked,
      kind: "refund",
      cents: current.detail.amount_cents ?? 0,
    })
  }

  const stray = await ledger.problems.holdBack(attemptId)
  const operations = await ledger.operations.of(attemptId)
  const isHeld = availableParts("cancellation", stray, operations).length > 0
  const kind = isHeld ? "cancellation" : "refund"
  // With nothing left, the whole amount is asked for, and the refusal says why it cannot go.
  const cents = sumCents(availableParts(kind, stray, operations)) || (stray.received_cents ?? 0)
  await performOperation(services, stray, { ...asked, kind, cents })
}

/** Sends again what SIBS refused, at once or after it had first accepted it. */
export async function sendAgain(
  services: Services,
  problem: Problem,
  actorId: string
): Promise<void> {
  const { ledger } = services
  const { operation: kind = "refund", amount_cents = 0 } = problem.detail
  const attempt = await ledger.attempts.get(problem.transaction_id ?? "")
  const operations = await ledger.operations.of(attempt.id)

  // Medusa still shows one that was reversed, so only the whole of it makes that record true.
  const shown =
    problem.kind === "reversed" ? operations.find(({ id }) => id === problem.subject_id) : undefined
  const left = sumCents(availableParts(kind, attempt, operations))
  const cents = shown ? amount_cents : Math.min(amount_cents, left) || amount_cents
  await performOperation(services, attempt, {
    kind,
    cents,
    recordId: shown?.record_id ?? undefined,
    requestedBy: actorId,
    problemId: problem.id,
  })
}
