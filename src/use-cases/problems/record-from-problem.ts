import { availableParts } from "../../domain/operations/operations"
import { sumCents } from "../../domain/shared/money"
import type { Attempt, Problem } from "../../domain/shared/records"
import { notAllowed, notFound } from "../../domain/shared/refusals"
import type { SibsProblemResolution } from "../../types/problems"
import { recordOperation } from "../operations/by-hand"
import type { Services } from "../services"

type Recording = SibsProblemResolution & { action: "record" }

/** Enters what a problem says was done at SIBS. */
export async function recordFromProblem(
  services: Services,
  problem: Problem,
  resolution: Recording,
  actorId: string
): Promise<void> {
  const { kind, detail } = problem
  const attempt = await findAttempt(services, problem, resolution)
  const known = {
    attemptId: attempt.id,
    requestedBy: actorId,
    note: resolution.note,
    problemId: problem.id,
  }

  if (kind === "reversed") {
    // The money went back to the shopper, which is all that a refund or a release says.
    const operations = await services.ledger.operations.of(attempt.id)
    const back =
      availableParts("refund", attempt, operations).length > 0 ? "refund" : "cancellation"
    return recordOperation(services, {
      ...known,
      kind: back,
      cents: sumCents(availableParts(back, attempt, operations)),
    })
  }

  const operation = detail.operation ?? resolution.kind
  if (!operation) {
    throw notAllowed(
      "SIBS does not say what this was. Give its kind: capture, refund or cancellation."
    )
  }
  const recordId = kind === "unknown_record" ? problem.subject_id : undefined
  await recordOperation(services, {
    ...known,
    kind: operation,
    cents: detail.amount_cents ?? 0,
    recordId,
  })
}

async function findAttempt(
  { ledger }: Services,
  { transaction_id, detail }: Problem,
  chosen: Recording
): Promise<Attempt> {
  const onlyLikely = detail.likely?.length === 1 ? detail.likely[0]?.sibs_transaction_id : undefined
  const id = transaction_id ?? chosen.transaction_id ?? (chosen.order_id ? undefined : onlyLikely)
  if (id) {
    const attempt = await ledger.attempts.find(id)
    if (attempt) return attempt
    throw notFound("No SIBS transaction has this id.")
  }

  const request = chosen.order_id ? await ledger.requests.findByOrder(chosen.order_id) : null
  const attempts = request ? (await ledger.settlements.read(request.id)).attempts : []
  const [paid, ...others] = attempts.filter(
    ({ received_cents }) => (received_cents ?? 0) >= (detail.amount_cents ?? 1)
  )
  if (paid && others.length === 0) return paid
  throw notAllowed("Say which payment this was, by its transaction_id. SIBS' Backoffice shows it.")
}
