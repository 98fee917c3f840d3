import { actionsOf } from "../../domain/problems/problems"
import type { Problem } from "../../domain/shared/records"
import { notAllowed, notFound } from "../../domain/shared/refusals"
import { fitText } from "../../domain/shared/text"
import type { SibsProblemResolution } from "../../types/problems"
import { checkNow } from "../check/check-attempt"
import { showResult } from "../operations/by-hand"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { attachMoney } from "./attach-money"
import { recordFromProblem } from "./record-from-problem"
import { refund, sendAgain } from "./return-money"

export type ResolveSibsProblemInput = {
  id: string
  /** The admin user or API key, for the record. */
  actor_id: string
  resolution: SibsProblemResolution
}

/** Takes one of a problem's ways out, and records who chose it. */
export async function resolveProblem(
  services: Services,
  input: ResolveSibsProblemInput
): Promise<void> {
  const { ledger, clock } = services
  const { action, note = "" } = input.resolution
  const problem = await ledger.problems.find(input.id)
  if (!problem) throw notFound("Problem not found.")
  if (problem.status !== "open") throw notAllowed("This problem is resolved already.")

  const actions = actionsOf(problem.kind, problem.detail)
  if (!actions.includes(action)) {
    throw notAllowed(`This problem cannot take "${action}". It takes: ${actions.join(", ")}.`)
  }

  // Logged first, so that a crash cannot move money with nobody's name on it.
  const entry = {
    action,
    by: input.actor_id,
    at: clock.now().toISOString(),
    note: fitText(note, 2000) || null,
  }
  await ledger.problems.log(problem.id, entry)
  try {
    await act(services, problem, input)
    if (problem.transaction_id) {
      await showResult(services, await ledger.attempts.get(problem.transaction_id))
    }
  } finally {
    ledger.waker.wake()
  }
}

async function act(
  services: Services,
  problem: Problem,
  { resolution, actor_id: actorId }: ResolveSibsProblemInput
): Promise<void> {
  const { problems } = services.ledger
  const ruling = { actorId, now: services.clock.now() }
  switch (resolution.action) {
    case "refund":
      return refund(services, problem, actorId)
    case "attach":
      return attachMoney(services, problem, resolution.order_id, actorId)
    case "confirm": {
      const confirm =
        problem.kind === "status_conflict" ? problems.confirmPayment : problems.confirmOperation
      return confirm(problem, resolution.outcome === "succeeded", ruling)
    }
    case "record":
      return recordFromProblem(services, problem, resolution, actorId)
    case "discard":
      return problems.close(problem, "discarded", actorId)
    case "dismiss":
      return problems.dismiss(problem, ruling)
    case "retry":
      return retry(services, problem, actorId)
  }
}

/** Whatever else a retry needs is done for every action: its operations go on, and its order settles. */
async function retry(services: Services, problem: Problem, actorId: string): Promise<void> {
  const { kind, detail, transaction_id, subject_id } = problem
  if (kind === "refund_failed" || (kind === "reversed" && detail.operation)) {
    return sendAgain(services, problem, actorId)
  }
  // A cart is completed again once no problem stands for its money, and gets a new one if that fails.
  if (kind === "paid_without_order")
    return services.ledger.problems.close(problem, "cleared", actorId)
  if (!transaction_id) return settleNow(services, subject_id)
  if (subject_id === transaction_id) return checkNow(services, transaction_id, "admin")
}
