// The ways out that only a cart's problems have. Each says what is wanted, and the settlement does it.
import { randomUUID } from "node:crypto"

import type { Problem } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { showResult } from "../operations/by-hand"
import type { Services } from "../services"
import { readPaidFor } from "../settle/place-order"

/** The problem stays open meanwhile, and is cleared once the money is on the new order. */
export function completeAgain(services: Services, problem: Problem): Promise<void> {
  return askForOrder(services, problem, () => services.ledger.problems.retryCompletion(problem))
}

export async function placePaidCart(
  services: Services,
  problem: Problem,
  actorId: string
): Promise<void> {
  const { ledger } = services
  const attempt = await ledger.attempts.get(problem.subject_id)
  await readPaidFor(services, attempt, problem.detail.cart_id ?? "")
  await askForOrder(services, problem, () => ledger.problems.place(problem, actorId))
}

async function askForOrder(
  services: Services,
  problem: Problem,
  ask: () => Promise<void>
): Promise<void> {
  const { ledger, medusa } = services
  const attempt = await ledger.attempts.get(problem.subject_id)
  // Under the lock, so that no plan that was made before this is written after it.
  const cart = { cart_id: problem.detail.cart_id ?? null, order_id: null }
  await medusa.withOrderLock(cart, randomUUID(), ask)
  await showResult(services, attempt)

  const { status, detail } = (await ledger.problems.find(problem.id)) ?? problem
  if (status !== "open" || detail.is_retry_asked) return
  const reason = detail.error ?? ""
  throw notAllowed(`The cart still cannot become an order: ${reason}`, "cart_not_completed", {
    reason,
  })
}

export async function cancelLeftover(
  services: Services,
  problem: Problem,
  actorId: string
): Promise<void> {
  const { ledger, medusa } = services
  const attempt = await ledger.attempts.get(problem.transaction_id ?? "")
  // This parts it from the cart's payment, and clears the problem if somebody has taken it into use.
  await showResult(services, attempt)
  if (!(await ledger.problems.findLeftover(problem.subject_id))) return

  // Under the lock, so that no settlement clears the problem before it has the merchant's name.
  const { requests } = await ledger.settlements.read(attempt.request_id ?? "")
  await medusa.withOrderLock(requests[0], randomUUID(), async () => {
    await medusa.cancelOrder(problem.subject_id)
    await ledger.problems.close(problem, "discarded", actorId)
  })
}
