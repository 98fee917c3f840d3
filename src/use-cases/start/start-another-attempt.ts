import { awaitsPlacing } from "../../domain/attempts/attempts"
import { notPayable } from "../../domain/attempts/retries"
import { findShortage, refuseCart } from "../../domain/carts/obstacles"
import { RULES_OF } from "../../domain/methods"
import { askCents, owedCents } from "../../domain/orders/debt"
import {
  attemptsOf,
  type CartFacts,
  type Facts,
  isOpen,
  isUnderReview,
  type LedgerFacts,
  type OrderFacts,
} from "../../domain/orders/facts"
import { isChargeInFlight } from "../../domain/saved-methods/charges"
import { awaitsChosenMethod } from "../../domain/saved-methods/choice"
import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import type { PaymentRequest } from "../../domain/shared/records"
import { notAllowed, phoneOrRefuse } from "../../domain/shared/refusals"
import type { Method } from "../../domain/shared/vocabulary"
import type { Payer } from "../../domain/shopper/payer"
import { shopperStatus } from "../../domain/shopper/status"
import type { CheckedCart } from "../../modules/sibs"
import { readFacts } from "../read-facts"
import { withChosenMethod, withSaveOption } from "../saved-methods/follow-choice"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { checkCart, refuseForStore } from "./check-cart"
import { readOffer, refuseBeyondLimits, refuseUnlessOffered } from "./offer"
import { attemptFor, sendAttempt } from "./send-attempt"

export type RetrySibsPaymentInput = {
  /** The payment session's `sibs_token`. */
  token: string
  /** The last attempt's method and phone are the defaults. */
  method?: Method
  phone?: string
  /** Asks for an MB WAY Authorised Payment afterwards, if the customer was logged in at checkout. */
  save?: boolean
  /** It is refused if it would ask for any other sum, in euros. */
  expected_amount?: number
  /** For the merchant: no e-mail is sent about this request from now on. */
  no_notification?: boolean
  /** The merchant has no limit, can reopen an order that gave up, and can replace a reference. */
  by: "shopper" | "admin"
}

/** Starts an attempt at what an order owes, or at a cart that is paid first. */
export async function startAnotherAttempt(
  services: Services,
  input: RetrySibsPaymentInput,
  { replacesReference = input.by === "admin" } = {}
): Promise<void> {
  const { ledger, clock } = services
  const [found, facts] = await readByToken(services, input.token)
  if (facts.attempts.some(awaitsPlacing) || isUnderReview(facts)) throw notPayable()
  if (facts.attempts.some(isChargeInFlight)) {
    // A second click on the same button is no fault.
    if (input.by === "shopper" && !input.phone && (input.method ?? found.method) === found.method) {
      return
    }
    throw notPayable()
  }
  if (input.by === "shopper" && !shopperStatus(found, facts).is_asking) throw notPayable()
  const { request, amount_cents, owner, id, cart } = facts.order
    ? askOfOrder(found, facts, input.by)
    : await askOfCart(services, found, facts)
  refuseUnlessExpected(amount_cents, input.expected_amount)

  const shown = facts.attempts.find((attempt) => attempt.id === request.current_transaction_id)
  const method = input.method ?? shown?.method ?? request.method
  const offer = await readOffer(services, owner, id)
  refuseUnlessOffered(offer, method)
  if (input.by === "shopper") await refuseBeyondLimits(services, offer.payer, method, amount_cents)
  if (cart && RULES_OF[method].needsOrder) return placeOrderFirst(services, request, method, cart)

  const { payer } = offer
  const isChosen =
    input.by === "shopper" &&
    !input.phone &&
    method === request.method &&
    awaitsChosenMethod(request)
  const needsPhone = RULES_OF[method].needs === "phone" && !isChosen
  const phone = needsPhone
    ? (phoneOrRefuse(input.phone) ?? knownPhone(request, facts, payer))
    : null
  if (needsPhone && !phone) {
    throw notAllowed("Enter the mobile number that you use with MB WAY.", "phone_required")
  }

  const now = clock.now()
  const plain = attemptFor(
    await ledger.settings.current(),
    payer,
    { method, phone, amount_cents },
    now
  )
  const wanted = isChosen
    ? await withChosenMethod(services, request, payer, plain)
    : await withSaveOption(services, request, payer, plain, needsPhone && input.save)
  const attempt = await ledger.starts.beginAnother(
    request,
    { ...wanted, cart },
    {
      by: input.by,
      replacesReference,
      now,
    }
  )
  if (input.by === "admin") {
    await ledger.requests.setNoNotification(request.id, input.no_notification ?? false)
  }
  if (!attempt) return

  const description = facts.order ? `#${facts.order.number}` : id
  const refusal = await sendAttempt(services, attempt, { payer, cause: input.by, description })
  if (facts.order) await ledger.requests.wake([request.id])
  if (refusal) throw refusal
}

export async function readByToken(
  services: Services,
  token: string
): Promise<[PaymentRequest, Facts]> {
  const found = await services.ledger.requests.byToken(token)
  const ours = await services.ledger.settlements.read(found.id)
  return [
    ours.requests.find(({ id }) => id === found.id) ?? found,
    await readFacts(services, ours, "debt"),
  ]
}

/** The number that a new attempt goes to if the shopper gives none. */
export function knownPhone(
  request: PaymentRequest,
  ours: LedgerFacts,
  payer: Payer
): string | null {
  return (
    attemptsOf(request, ours).findLast(({ phone }) => phone)?.phone ?? request.phone ?? payer.phone
  )
}

type Asking = {
  request: PaymentRequest
  amount_cents: number
  owner: "cart" | "order"
  id: string
  cart?: CheckedCart
}

function askOfOrder(
  found: PaymentRequest,
  facts: OrderFacts,
  by: RetrySibsPaymentInput["by"]
): Asking {
  const { order } = facts
  const mayAsk = by === "admin" ? found.state !== "draft" : isOpen(found) && !found.abandoned_at
  if (!mayAsk || order.status === "canceled" || owedCents(order, facts) <= 0) throw notPayable()

  // Once its part is paid, the merchant can only mean the rest.
  const request =
    by === "admin" && askCents(found, order, facts) === 0 ? { ...found, part_cents: null } : found
  const amount_cents = askCents(request, order, facts)
  if (amount_cents === 0) throw notPayable()
  return { request, amount_cents, owner: "order", id: order.id }
}

async function askOfCart(
  services: Services,
  request: PaymentRequest,
  facts: CartFacts
): Promise<Asking> {
  if (!request.pay_first || !facts.cart) throw notPayable()
  const cart = await checkCart(services, request, facts.cart)
  return { request, amount_cents: facts.cart.total_cents, owner: "cart", id: cart.cart_id, cart }
}

/** A reference is paid days later, so its cart is completed now, and the completion issues it. */
async function placeOrderFirst(
  services: Services,
  request: PaymentRequest,
  method: Method,
  cart: CheckedCart
): Promise<void> {
  const { requests, cartCopies, settings } = services.ledger
  const shortage = findShortage(cart.needs, await cartCopies.readHeld(cart))
  if (shortage) throw refuseCart(shortage)

  const { completeCartWorkflow } = await settings.current()
  await requests.reviseUnplaced(request.id, { method })
  try {
    await refuseForStore(services, cart.cart_id, () =>
      services.medusa.completeCart(cart.cart_id, completeCartWorkflow)
    )
  } catch (error) {
    await requests.reviseUnplaced(request.id, { method: request.method })
    throw error
  } finally {
    await settleNow(services, request.id)
  }
}
