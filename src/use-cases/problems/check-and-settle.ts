import { notFound } from "../../domain/shared/refusals"
import { maskPhones } from "../../domain/shopper/phone"
import { SpgError } from "../../spg/errors"
import type { SibsCheck } from "../../types/transactions"
import { checkNow } from "../check/check-attempt"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

/** The admin's "Check now". `id` is ours or SIBS'. */
export async function checkAndSettle(services: Services, id: string): Promise<SibsCheck> {
  const attempt = await services.ledger.attempts.find(id)
  if (!attempt) throw notFound("Transaction not found.")

  const reply = await checkNow(services, attempt.id, "admin")
  if (attempt.request_id) await settleNow(services, attempt.request_id)

  if (!reply) return { outcome: "queued" }
  return reply instanceof SpgError
    ? { outcome: "failed", error: maskPhones(reply.message) }
    : { outcome: "answered", status: reply.word, code: reply.code }
}
