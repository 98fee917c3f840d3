import type { AttemptFilters, Paging } from "../../modules/sibs"
import type { SibsTransactionListResponse } from "../../types/lists"
import type { SibsTransaction, SibsTransactionResponse } from "../../types/transactions"
import type { Services } from "../services"
import { type Reader, withBuyers } from "./buyers"
import { withOrderLabels } from "./order-labels"
import { search } from "./search"

export async function listAttempts(
  services: Services,
  reader: Reader,
  query: AttemptFilters & Paging
): Promise<SibsTransactionListResponse> {
  const { reports, settings } = services.ledger
  const config = await settings.current()
  const { page } = await search(services, reader, query.q, (matches) =>
    reports.listAttempts(config, { ...query, matches })
  )
  return { ...page, transactions: await complete(services, reader, page.transactions) }
}

export async function viewAttempt(
  services: Services,
  reader: Reader,
  id: string
): Promise<SibsTransactionResponse> {
  const { reports, settings } = services.ledger
  const stored = await reports.retrieveAttempt(await settings.current(), id)
  const [transaction = stored.transaction] = await complete(services, reader, [stored.transaction])
  return { transaction }
}

/** Adds what only Medusa knows. */
async function complete<Row extends SibsTransaction>(
  services: Services,
  reader: Reader,
  rows: Row[]
): Promise<Row[]> {
  const labelled = await withOrderLabels(services, rows)
  return withBuyers(services, reader, labelled, ({ id, order_id }) => ({
    order_id,
    attempt_id: id,
  }))
}
