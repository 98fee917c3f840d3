import { toCents } from "../../domain/shared/money"
import type { Paging, ProblemFilters } from "../../modules/sibs"
import type { SibsProblemListResponse } from "../../types/lists"
import type { SibsProblem, SibsProblemResponse } from "../../types/problems"
import type { Services } from "../services"
import { type Reader, withBuyers } from "./buyers"
import { withOrderLabels } from "./order-labels"
import { search } from "./search"

export async function listProblems(
  services: Services,
  reader: Reader,
  query: ProblemFilters & Paging
): Promise<SibsProblemListResponse> {
  const { page } = await search(services, reader, query.q, (matches) =>
    services.ledger.reports.listProblems({ ...query, matches })
  )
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
  return withBuyers(
    services,
    reader,
    await withItems(services, labelled),
    ({ order_id, sibs_transaction_id }) => ({
      order_id,
      attempt_id: sibs_transaction_id,
    })
  )
}

/** From our copy of the cart. Without one, from the cart itself, if it still comes to what was paid. */
async function withItems(
  { ledger, medusa }: Services,
  problems: SibsProblem[]
): Promise<SibsProblem[]> {
  const ids = problems.flatMap((one) => (one.detail.cart_id && one.sibs_transaction_id) || [])
  const copies = await ledger.cartCopies.read(ids)

  return Promise.all(
    problems.map(async (problem) => {
      const { cart_id, amount = 0 } = problem.detail
      const copy = cart_id ? copies.get(problem.sibs_transaction_id ?? "") : undefined
      const cart = cart_id && !copy ? await medusa.readWholeCart(cart_id) : null
      const contents = cart?.total_cents === toCents(amount) ? cart.contents : copy
      const items = (contents?.items ?? []).map(({ title, variant_title = null, quantity }) => ({
        title,
        variant_title,
        quantity,
      }))
      return { ...problem, items }
    })
  )
}
