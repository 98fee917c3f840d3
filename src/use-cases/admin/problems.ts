import type { Paging, ProblemFilters } from "../../modules/sibs"
import type { SibsProblemListResponse } from "../../types/lists"
import type { SibsProblem, SibsProblemResponse } from "../../types/problems"
import type { Services } from "../services"
import { type Reader, withBuyers } from "./buyers"
import { withOrderLabels } from "./order-labels"

export async function listProblems(
  services: Services,
  reader: Reader,
  query: ProblemFilters & Paging
): Promise<SibsProblemListResponse> {
  const page = await services.ledger.reports.listProblems(query)
  return { ...page, problems: await complete(services, reader, page.problems) }
}

export async function viewProblem(
  services: Services,
  reader: Reader,
  id: string
): Promise<SibsProblemResponse> {
  const stored = await services.ledger.reports.retrieveProblem(id)
  const [problem = stored.problem] = await complete(services, reader, [stored.problem])
  return { problem }
}

/** Adds what only Medusa knows. */
async function complete(
  services: Services,
  reader: Reader,
  problems: SibsProblem[]
): Promise<SibsProblem[]> {
  const labelled = await withOrderLabels(services, problems)
  for (const { detail } of labelled) {
    detail.likely &&= await withOrderLabels(services, detail.likely)
  }
  return withBuyers(services, reader, labelled, ({ order_id, sibs_transaction_id }) => ({
    order_id,
    attempt_id: sibs_transaction_id,
  }))
}
