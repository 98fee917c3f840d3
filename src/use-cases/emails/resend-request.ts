import { randomUUID } from "node:crypto"

import { notAllowed, notFound } from "../../domain/shared/refusals"
import type { NewEmail } from "../../domain/shopper/email-records"
import { liveReferenceOf } from "../../domain/shopper/emails"
import { shopperStatus } from "../../domain/shopper/status"
import type { Services } from "../services"
import { readByToken } from "../start/start-another-attempt"

/** E-mails the order's latest reference or link again, to the address that the order has now. */
export async function resendRequest(services: Services, orderId: string): Promise<void> {
  const { ledger, medusa, clock } = services
  const found = await ledger.requests.findByOrder(orderId)
  if (!found && !(await medusa.readOrder(orderId))) throw notFound("There is no such order.")
  const [request, facts] = found ? await readByToken(services, found.token) : []
  if (!request || !facts?.order || !shopperStatus(request, facts).is_asking) {
    throw notAllowed("That order has no open link or reference to send.", "nothing_to_send")
  }
  const obstacle = await whyNoEmail(services, orderId)
  if (obstacle) throw obstacle

  const now = clock.now()
  const reference = liveReferenceOf(request, facts, now)?.reference ?? null
  const email: NewEmail = {
    id: `${request.id}:${randomUUID()}`,
    kind: reference ? "reference" : "link",
    request_id: request.id,
    transaction_id: null,
    reference,
    delay_ms: 0,
  }
  await ledger.requests.setNoNotification(request.id, false)
  await ledger.emails.owe(email, now)
}

export async function whyNoEmail(
  { ledger, medusa }: Services,
  orderId: string
): Promise<Error | null> {
  if (!(await ledger.settings.current()).values.emails) {
    return notAllowed("E-mails are off. Switch them on under Settings → SIBS.", "cannot_email", {
      cause: "off",
    })
  }
  if (!medusa.hasEmailProvider()) {
    return notAllowed("The store has no provider for e-mails.", "cannot_email", {
      cause: "no_provider",
    })
  }
  if (await medusa.readRecipient("order", orderId)) return null
  return notAllowed(
    "That order has no e-mail address, or was made with no_notification.",
    "cannot_email",
    { cause: "no_recipient" }
  )
}
