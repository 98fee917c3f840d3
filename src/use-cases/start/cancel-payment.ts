import { notAllowed } from "../../domain/shared/refusals"
import { canCancel } from "../../domain/shopper/status"
import { checkNow } from "../check/check-attempt"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { readByToken } from "./start-another-attempt"

/** The shopper gives up. A cart stays as it is, and its page starts afresh. An order is cancelled, once Status shows no money. */
export async function cancelPayment(services: Services, token: string): Promise<void> {
  const { ledger, clock } = services
  const [request, facts] = await readByToken(services, token)
  if (request.abandoned_at) return
  if (!canCancel(request, facts)) {
    throw notAllowed("This payment can no longer be cancelled here.", "not_cancelable")
  }

  if (facts.order) await ledger.requests.abandon(request.id, clock.now())
  else await ledger.requests.restart(request)
  const asked = facts.attempts.filter(({ spg_transaction_id }) => spg_transaction_id)
  await Promise.all(asked.map(({ id }) => checkNow(services, id, "shopper")))
  await settleNow(services, request.id)
}
