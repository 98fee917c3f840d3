import type { MedusaContainer } from "@medusajs/framework/types"
import { MedusaError } from "@medusajs/framework/utils"
import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { actionsOf } from "../domain/problems"
import { fitText } from "../domain/text"
import { resolveSibs } from "../modules/sibs"
import { claimOf, operationQueue, requestQueue } from "../modules/sibs/ledger/queue"
import {
  type Db,
  one,
  operations,
  type ProblemRow,
  problems,
  transactions,
} from "../modules/sibs/ledger/rows"
import { notAllowed } from "../modules/sibs/refusals"
import type { SibsProblemLogEntry, SibsProblemResolution } from "../types/problems"
import { advanceOperationWorkflow } from "./advance-operation"
import { checkSibsTransactionWorkflow } from "./check-transaction"
import { attachMoney } from "./problems/attach-money"
import { confirmOperation, dismissProblem } from "./problems/close-by-hand"
import { refundStray, repeatRefusal } from "./problems/return-money"
import { settleOrder } from "./settle-order"

export type ResolveSibsProblemInput = {
  id: string
  /** The admin user or API key, for the record. */
  actor_id: string
  resolution: SibsProblemResolution
}

const resolveProblemStep = createStep(
  "resolve-sibs-problem",
  async (input: ResolveSibsProblemInput, { container }) => {
    const { db, waker } = resolveSibs(container)
    const { action } = input.resolution
    const problem = await problems(db).where({ id: input.id }).first()
    if (!problem) throw new MedusaError(MedusaError.Types.NOT_FOUND, "Problem not found.")
    if (problem.status !== "open") throw notAllowed("This problem is resolved already.")

    const actions = actionsOf(problem.kind, problem.detail)
    if (!actions.includes(action)) {
      throw notAllowed(`This problem cannot take "${action}". It takes: ${actions.join(", ")}.`)
    }

    // Logged first, so that a crash cannot move money with nobody's name on it.
    await logAction(db, input)
    try {
      await act(container, problem, input)
      await finishOperations(container, problem)
    } finally {
      waker.wake()
    }
    return new StepResponse()
  }
)

async function logAction(
  db: Db,
  { id, actor_id, resolution }: ResolveSibsProblemInput
): Promise<void> {
  const entry: SibsProblemLogEntry = {
    action: resolution.action,
    by: actor_id,
    at: new Date().toISOString(),
    note: fitText(resolution.note ?? "", 2000) || null,
  }
  const log = db.raw("jsonb_insert(log, '{entries,-1}', ?::jsonb, true)", [JSON.stringify(entry)])
  await problems(db).where({ id }).update({ log, updated_at: db.fn.now() })
}

async function act(
  container: MedusaContainer,
  problem: ProblemRow,
  { resolution, actor_id: actorId }: ResolveSibsProblemInput
): Promise<void> {
  const sibs = resolveSibs(container)
  switch (resolution.action) {
    case "refund":
      return refundStray(sibs, problem, actorId)
    case "attach": {
      const request = await attachMoney(container, problem, {
        orderId: resolution.order_id,
        actorId,
      })
      return settleNow(container, request.id)
    }
    case "confirm":
      return confirmOperation(sibs.db, problem, { outcome: resolution.outcome, actorId })
    case "dismiss":
      return dismissProblem(sibs.db, problem, actorId)
    case "retry":
      return retry(container, problem, actorId)
  }
}

async function retry(
  container: MedusaContainer,
  problem: ProblemRow,
  actorId: string
): Promise<void> {
  const sibs = resolveSibs(container)
  const id = problem.transaction_id ?? ""
  if (problem.kind === "refund_failed") {
    const transaction = await one(transactions(sibs.db).where({ id }))
    await repeatRefusal(sibs, problem, transaction, actorId)
  } else if (problem.kind === "status_conflict" || problem.kind === "unresolved") {
    await checkSibsTransactionWorkflow(container).run({ input: { id } })
  } else {
    // Its subject is a request, or an operation, which `finishOperations` takes on.
    await settleNow(container, problem.subject_id)
  }
}

async function settleNow(container: MedusaContainer, requestId: string): Promise<void> {
  const request = await requestQueue.claimById(resolveSibs(container).db, requestId)
  if (request) await settleOrder(container, request)
}

/** Does now what the workers would do in a second, so that the reply shows the result. */
async function finishOperations(container: MedusaContainer, problem: ProblemRow): Promise<void> {
  const { db } = resolveSibs(container)
  const unfinished = operations(db).where({
    transaction_id: problem.transaction_id ?? "",
    finished_at: null,
  })
  // Two stages at most: recording it in Medusa, and reading that back.
  for (let stage = 0; stage < 2; stage++) {
    for (const { id } of await unfinished.clone()) {
      const operation = await operationQueue.claimById(db, id)
      if (operation) await advanceOperationWorkflow(container).run({ input: claimOf(operation) })
    }
  }
}

/** Takes one of a problem's ways out, and records who chose it. */
export const resolveSibsProblemWorkflow = createWorkflow(
  "resolve-sibs-problem",
  (input: ResolveSibsProblemInput) => new WorkflowResponse(resolveProblemStep(input))
)
