import { intentsFor, isResent, refuseUnlessOffered } from "../../domain/problems/resolutions"
import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import type { Problem } from "../../domain/shared/records"
import { notAllowed, notFound, readRefusal } from "../../domain/shared/refusals"
import { fitText } from "../../domain/shared/text"
import type { SibsProblemResolution } from "../../types/problems"
import { checkNow } from "../check/check-attempt"
import { advanceNow } from "../operations/advance-operation"
import { readPayment, showResult } from "../operations/by-hand"
import { performOperation } from "../operations/perform-operation"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { attachMoney } from "./attach-money"
import { cancelLeftover, completeAgain, placePaidCart } from "./stuck-carts"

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
  refuseUnlessOffered(problem, action)

  // Logged first, so that a crash cannot move money with nobody's name on it.
  const at = clock.now().toISOString()
  const entry = { action, by: input.actor_id, at, note: fitText(note, 2000) || null }
  await ledger.problems.log(problem.id, entry)

  let attemptId = problem.transaction_id
  try {
    attemptId ??= await findChosenPayment(services, problem, input.resolution)
    await act(services, problem, attemptId ?? "", input)
  } catch (error) {
    const { code = null, message, details = {} } = readRefusal(error) ?? {}
    // What was sent and has no outcome yet was not refused.
    if (message && code !== "operation_unconfirmed") {
      await ledger.problems.log(problem.id, { ...entry, refusal: { code, message, details } })
    }
    throw error
  } finally {
    if (attemptId) await showResult(services, await ledger.attempts.get(attemptId))
  }
}

async function act(
  services: Services,
  problem: Problem,
  attemptId: string,
  { resolution, actor_id: actorId }: ResolveSibsProblemInput
): Promise<void> {
  const { problems, outsideOperations } = services.ledger
  const ruling = { actorId, now: services.clock.now() }
  if (resolution.action === "attach" || resolution.action === "place") {
    refuseUnlessExpected(problem.detail.amount_cents ?? 0, resolution.expected_amount)
  }
  switch (resolution.action) {
    case "attach":
      return attachMoney(services, problem, resolution.order_id, actorId)
    case "confirm": {
      const confirm =
        problem.kind === "status_conflict" ? problems.confirmPayment : problems.confirmOperation
      return confirm(problem, resolution.outcome === "succeeded", ruling)
    }
    case "place":
      return placePaidCart(services, problem, actorId)
    case "discard":
      if (problem.kind === "leftover_order") return cancelLeftover(services, problem, actorId)
      return problems.close(problem, "discarded", actorId)
    case "dismiss":
      return problems.dismiss(problem, ruling)
    default:
      if (resolution.action === "retry" && !isResent(problem)) return retry(services, problem)
  }

  const facts = await readPayment(services, attemptId)
  const intents = intentsFor(problem, facts, { ...resolution, by: actorId }, ruling.now)
  if (resolution.action === "record") return outsideOperations.record(facts, intents, ruling.now)
  for (const [index, intent] of intents.entries()) {
    if (index > 0) await advanceNow(services, attemptId)
    await performOperation(services, facts.attempt, intent)
  }
}

/** Whatever else a retry needs is done for every action: its operations go on, and its order settles. */
async function retry(services: Services, problem: Problem): Promise<void> {
  const { kind, transaction_id, subject_id } = problem
  if (kind === "paid_without_order") return completeAgain(services, problem)
  if (!transaction_id) return settleNow(services, subject_id)
  if (subject_id === transaction_id) await checkNow(services, transaction_id, "admin")
}

/** Where SIBS names no payment, the merchant does. */
async function findChosenPayment(
  { ledger }: Services,
  { detail }: Problem,
  chosen: SibsProblemResolution
): Promise<string | null> {
  if (chosen.action !== "record") return null
  const only = detail.likely?.length === 1 ? detail.likely[0]?.sibs_transaction_id : undefined
  const id = chosen.transaction_id ?? (chosen.order_id ? undefined : only)
  if (id) return ledger.reports.findAttemptId(id)

  const request = chosen.order_id ? await ledger.requests.findByOrder(chosen.order_id) : null
  const attempts = request ? (await ledger.settlements.read(request.id)).attempts : []
  const [paid, ...others] = attempts.filter(
    ({ received_cents }) => (received_cents ?? 0) >= (detail.amount_cents ?? 1)
  )
  if (paid && others.length === 0) return paid.id
  throw notAllowed(
    "Say which payment this was, by its transaction_id. SIBS' Backoffice shows it.",
    "payment_required"
  )
}
