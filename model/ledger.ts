// A model of our tables. Like the real ledger, it stores what the rules decide.
import { type OperationAnswer, planOperationAnswer } from "../src/domain/operations/answers"
import { planCancellation } from "../src/domain/operations/intents"
import { operation as blankOperation, SETTINGS } from "../src/domain/orders/__tests__/builders"
import { findProblem, opensAgain } from "../src/domain/orders/effects"
import type { OrderFacts } from "../src/domain/orders/facts"
import type { LedgerStep } from "../src/domain/orders/steps"
import type { ProblemDetail } from "../src/domain/problems/problems"
import type { NewOperation, NewProblem, Problem } from "../src/domain/shared/records"
import type { Resolution } from "../src/domain/shared/vocabulary"
import { readOrder } from "./medusa"
import { newId, newProblem, patch, type QueuedOperation, type World } from "./world"

export function factsOf(world: World): OrderFacts {
  const { request, attempt, operations } = world
  const problems = world.problems.filter(({ transaction_id }) => transaction_id !== null)
  return {
    requests: [request],
    attempts: [attempt],
    operations,
    problems,
    is_money_claimed: false,
    settings: SETTINGS,
    order: readOrder(world),
  }
}

export function insertOperation(world: World, columns: NewOperation): QueuedOperation {
  const row = {
    ...blankOperation(columns.kind, columns.amount_cents),
    id: newId(world, "operation"),
    spg_transaction_id: null,
    sent_at: null,
    finished_at: null,
    created_at: new Date(world.now),
    due: world.now,
    ...columns,
  }
  world.operations = [...world.operations, row]
  return row
}

export function updateOperation(world: World, id: string, changes: Partial<QueuedOperation>): void {
  world.operations = patch(world.operations, id, changes)
}

export function recordAnswer(world: World, id: string, answer: OperationAnswer): void {
  const operation = operationOf(world, id)
  const moment = { now: new Date(world.now), jitter: 0 }
  const { changes, due, raise } = planOperationAnswer(operation, world.attempt, answer, moment)
  updateOperation(world, id, { ...changes, due: due && +due })
  if (raise) raiseProblem(world, { ...raise, attempt: world.attempt, subjectId: id })
}

export function operationOf({ operations }: World, id: string): QueuedOperation {
  const found = operations.find((one) => one.id === id)
  if (!found) throw new Error(`${id} is missing.`)
  return found
}

export function queueCancellation(world: World): void {
  const operation = planCancellation(world.attempt, world.operations)
  if (operation) insertOperation(world, operation)
}

export function raiseProblem(world: World, problem: NewProblem): void {
  const about = {
    kind: problem.kind,
    subject_id: problem.subjectId ?? world.attempt.id,
    detail: JSON.parse(JSON.stringify(problem.detail)) as ProblemDetail,
  }
  const known = findProblem(world, about)
  if (!known) {
    world.problems = [
      ...world.problems,
      newProblem(newId(world, "problem"), about, problem.attempt?.id ?? null),
    ]
  } else if (known.status === "open" || opensAgain(known, problem)) {
    world.problems = patch(world.problems, known.id, { ...about, status: "open", resolution: null })
  }
}

export function closeProblem(
  world: World,
  key: Pick<Problem, "kind" | "subject_id">,
  resolution: Resolution = "cleared"
): void {
  const known = findProblem(world, key)
  if (known?.status !== "open") return
  world.problems =
    resolution === "cleared"
      ? world.problems.filter((one) => one !== known)
      : patch(world.problems, known.id, { status: "resolved", resolution })
}

export function commit(world: World, step: LedgerStep): void {
  if (step.type === "update_request") world.request = { ...world.request, ...step.changes }
  if (step.type === "update_attempt") world.attempt = { ...world.attempt, ...step.changes }
  if (step.type === "release") queueCancellation(world)
  if (step.type === "raise") raiseProblem(world, step.problem)
  if (step.type === "clear") closeProblem(world, step, step.resolution)
}
