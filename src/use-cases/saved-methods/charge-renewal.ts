import { modeOf } from "../../domain/accounts/modes"
import { awaitsPlacing } from "../../domain/attempts/attempts"
import { isUndecided } from "../../domain/attempts/states"
import { describeFailedCharge } from "../../domain/saved-methods/charges"
import { ownMethod, refuseSavedMethod, whyUnusable } from "../../domain/saved-methods/choice"
import { paymentEvent } from "../../domain/shared/events"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { after, MINUTE, SECOND } from "../../domain/shared/time"
import type { Placement } from "../../medusa"
import type { Services } from "../services"
import { awaitOutcome, chargeFor } from "./charge"
import { payWithSavedMethod } from "./pay-with-saved-method"

const PATIENCE_MS = 15 * SECOND
/** After this, money whose order has not come is a problem. */
const ORDER_WAIT_MS = 5 * MINUTE

const NO_OUTCOME =
  "SIBS has not said yet what became of the charge. No other is sent until it does. If it went through, it will show under SIBS → Problems."

/** Only the shop's own code can authorise a session that has neither cart nor order. */
export function isRenewal(request: PaymentRequest, placement: Placement): boolean {
  const isChosen = request.payment_method_id !== null && request.fingerprint === null
  return isChosen && !placement.cart_id && !placement.order_id
}

/**
 * Medusa's subscription recipe authorises a session before it makes the order, and can go on only
 * with money. So this waits for Status, and throws unless there is some.
 */
export async function chargeRenewal(
  services: Services,
  request: PaymentRequest,
  placement: Placement
): Promise<Attempt> {
  const { ledger, clock } = services
  const now = clock.now()
  const found = await ledger.savedMethods.find(request.payment_method_id ?? "")
  const saved = ownMethod(found, request.customer_id)
  const config = await ledger.settings.current()
  const objection = whyUnusable(saved, { by: "merchant", credentialsId: null }, config)
  if (objection) throw refuseSavedMethod(objection)

  const wanted = await chargeFor(services, saved, placement.session_cents, { by: "choice", now })
  const wait = { order_due_until: after(now, ORDER_WAIT_MS) }
  const begun = await ledger.starts.beginAtCheckout(request.id, wait, wanted)
  if (!begun) throw notAllowed(NO_OUTCOME, "charge_unresolved")

  const description = placement.payment_collection_id
  await payWithSavedMethod(services, begun, { holder: null, cause: "admin", description })
  const attempt = await awaitOutcome(services, begun.id, PATIENCE_MS)
  const sessionId = request.payment_session_id
  const isPaid = awaitsPlacing(attempt)
  if (isPaid && (await ledger.settlements.reserve({ attempt, sessionId }))) return attempt

  await ledger.requests.reviseUnplaced(request.id, { order_due_until: null })
  if (isPaid || isUndecided(attempt.state)) throw notAllowed(NO_OUTCOME, "charge_unresolved")

  const { id, state, reason, amount_cents: owed_cents } = attempt
  const setting = { request, pay_url: null, owed_cents, mode: modeOf(config, saved.account_id) }
  const data = { ...paymentEvent(`${id}:${state}`, attempt, setting), reason, retry_until: null }
  await ledger.charges.announceFailure({ name: "sibs.payment.failed", data })
  throw notAllowed(describeFailedCharge(reason), reason ?? "declined")
}
