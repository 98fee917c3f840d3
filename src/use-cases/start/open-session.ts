import { payableCredentials } from "../../domain/accounts/readiness"
import { RULES_OF } from "../../domain/methods"
import type { PaymentRequest } from "../../domain/shared/records"
import { notAllowed, phoneOrRefuse } from "../../domain/shared/refusals"
import type { Method } from "../../domain/shared/vocabulary"
import { bindChoice, type SaveOptions } from "../saved-methods/choose-method"
import type { Services } from "../services"

export type NewSession = {
  id: string
  method: Method
  amount_cents: number
  phone: unknown
  pay_first: boolean
  lang: string | null
  saved: SaveOptions
}

function phoneFor(method: Method, given: unknown): string | null {
  return RULES_OF[method].needs === "phone" ? phoneOrRefuse(given) : null
}

/** Asks nothing of SIBS: until the shopper sets out to pay, the cart may still change. */
export async function openSession(
  services: Services,
  session: NewSession,
  paidAttemptId?: string
): Promise<PaymentRequest> {
  const { ledger, medusa } = services
  // The settlement makes a session for money that has a request already.
  if (paidAttemptId) {
    return ledger.requests.get((await ledger.attempts.get(paidAttemptId)).request_id ?? "")
  }

  const { id, method, amount_cents, lang } = session
  const phone = phoneFor(method, session.phone)
  const config = await ledger.settings.current()
  if (session.pay_first && !config.values.pay_first) {
    throw notAllowed(
      "This store does not let a cart be paid before it is completed. Leave pay_first out, or turn it on in Settings → SIBS.",
      "pay_first_off"
    )
  }

  // Finding the cart takes time, which a plain checkout is spared.
  const placement =
    session.pay_first || config.accounts.length > 1 ? await medusa.findPlacement(id) : null
  const cartId = placement?.order_id ? null : placement?.cart_id
  const ownerId = cartId ?? placement?.order_id
  const payer = ownerId ? await medusa.readPayer(cartId ? "cart" : "order", ownerId) : null
  const { sales_channel_id = null, country_code = null } = payer ?? {}
  const choice = await bindChoice(services, session)
  // A saved method has an account of its own, and a renewal has no sales channel to go by.
  if (!choice.payment_method_id) payableCredentials(config, sales_channel_id, method)

  const draft = {
    payment_session_id: id,
    method,
    phone,
    amount_cents,
    lang,
    sales_channel_id,
    country_code,
  }
  return ledger.requests.create({
    ...draft,
    ...choice,
    ...(session.pay_first && cartId && { pay_first: true, cart_id: cartId }),
  })
}

export async function reviseSession(
  { ledger }: Services,
  token: unknown,
  givenPhone: unknown,
  amount_cents: number
): Promise<PaymentRequest> {
  const request = await ledger.requests.byToken(token)
  const phone = phoneFor(request.method, givenPhone) ?? request.phone
  if (request.state === "draft") {
    await ledger.requests.reviseUnplaced(request.id, { phone, amount_cents })
  }
  return request
}

/** Never throws: Medusa would keep the old session, and with it the old, lower amount. */
export async function forgetSession({ ledger }: Services, token: unknown): Promise<void> {
  try {
    const request = await ledger.requests.findByToken(token)
    // With its session gone, nothing would lead an erasure to the phone of an unused request.
    if (request?.state === "draft") {
      await ledger.requests.reviseUnplaced(request.id, { phone: null })
    }
    if (request?.order_due_until) {
      await ledger.requests.reviseUnplaced(request.id, { order_due_until: request.updated_at })
    }
    // A worker sees that the session is gone, and withdraws a reference that outlived its cart.
    if (request?.current_transaction_id) await ledger.requests.wake([request.id])
  } catch {
    // The request's own schedule gets to it.
  }
}
