import { notFound } from "../../domain/shared/refusals"
import { checkNow } from "../check/check-attempt"
import type { Doors } from "../services"
import { settleNow } from "../settle/settle-order"

/** The admin's "Check now". `id` is ours or SIBS'. */
export async function checkAndSettle(doors: Doors, id: string): Promise<void> {
  const attempt = await doors.ledger.attempts.find(id)
  if (!attempt) throw notFound("Transaction not found.")

  await checkNow(doors, attempt.id, "admin")
  if (attempt.request_id) await settleNow(doors, attempt.request_id)
  doors.ledger.waker.wake()
}
