import type { AttemptFilters, Paging } from "../../modules/sibs"
import type { SibsTransactionListResponse } from "../../types/lists"
import type { SibsTransactionResponse } from "../../types/transactions"
import type { Services } from "../services"

export async function listAttempts(
  { ledger }: Services,
  query: AttemptFilters & Paging
): Promise<SibsTransactionListResponse> {
  return ledger.reports.listAttempts(await ledger.settings.current(), query)
}

export async function viewAttempt(
  { ledger }: Services,
  id: string
): Promise<SibsTransactionResponse> {
  return ledger.reports.retrieveAttempt(await ledger.settings.current(), id)
}
