import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import {
  fingerprintOf,
  isChoiceFresh,
  refuseSavedMethod,
  whyUnusable,
} from "../../domain/saved-methods/choice"
import { SAVED_RULES_OF, savingFor } from "../../domain/saved-methods/kinds"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import type { PaymentRequest } from "../../domain/shared/records"
import type { Payer } from "../../domain/shopper/payer"
import type { NewAttempt, ChargeConsent } from "../../modules/sibs"
import type { Services } from "../services"

const CHOICE_LAPSED =
  "The saved payment method can no longer pay for this, and nothing was charged. Choose how to pay again."

/** The attempt as the customer's chosen method makes it, if all is still as it was when they chose. */
export async function withChosenMethod(
  { ledger, clock }: Services,
  request: PaymentRequest,
  payer: Payer,
  plain: NewAttempt
): Promise<NewAttempt> {
  const now = clock.now()
  const method = await ledger.savedMethods.get(request.payment_method_id ?? "")
  const use = { by: "customer", credentialsId: plain.account_id } as const
  const stands =
    isChoiceFresh(request, now) &&
    request.fingerprint === fingerprintOf(payer, plain.amount_cents) &&
    !method.removed_at &&
    SAVED_RULES_OF[method.kind].method === plain.method &&
    whyUnusable(method, use, await ledger.settings.current()) === null
  if (stands) return paidBy(method, plain, { by: "choice", now })

  // One answer for every cause, since whoever is asking need not be the owner.
  await ledger.charges.dropChoice(request.id)
  throw refuseSavedMethod(CHOICE_LAPSED)
}

export function paidBy(method: SavedMethod, plain: NewAttempt, consent: ChargeConsent): NewAttempt {
  const { isCharge } = SAVED_RULES_OF[method.kind]
  return {
    ...plain,
    payment_method_id: method.id,
    is_charge: isCharge,
    // SIBS is not known to hold the money of a charge.
    is_hold: plain.is_hold && !isCharge,
    phone: null,
    consent,
  }
}

/** The attempt, set to save its method if that was asked for, at checkout or on the page. */
export async function withSaveOption(
  { ledger, clock }: Services,
  request: PaymentRequest,
  payer: Payer,
  plain: NewAttempt,
  isAskedOnPage = false
): Promise<NewAttempt> {
  const asked = request.save_usage ?? (isAskedOnPage ? "on_session" : null)
  const isOwn = isChoiceFresh(request, clock.now()) && request.customer_id === payer.customer_id
  if (!asked || !isOwn) return plain

  const config = await ledger.settings.current()
  const saving = savingFor(config.values, plain.method, asked)
  return saving && !whyLiveCallsBlocked(config, plain.account_id)
    ? { ...plain, save_as: saving.kind }
    : plain
}
