import { notFound } from "../../domain/shared/refusals"
import { checkNow } from "../check/check-attempt"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

/** The admin's "Check now". `id` is ours or SIBS'. */
export async function checkAndSettle(services: Services, id: string): Promise<void> {
  const attempt = await services.ledger.attempts.find(id)
  if (!attempt) throw notFound("Transaction not found.")

  await checkNow(services, attempt.id, "admin")
  if (attempt.request_id) await settleNow(services, attempt.request_id)
}
