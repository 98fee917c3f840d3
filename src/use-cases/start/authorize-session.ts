import { isTestMoney } from "../../domain/accounts/modes"
import { awaitsPlacing } from "../../domain/attempts/attempts"
import { paidAlready } from "../../domain/attempts/retries"
import { because } from "../../domain/carts/causes"
import { RULES_OF } from "../../domain/methods"
import { owedCents } from "../../domain/orders/debt"
import { attemptsOf, type LedgerFacts, type Order, requestOf } from "../../domain/orders/facts"
import { listUnplacedMoney } from "../../domain/orders/money"
import {
  awaitsChosenMethod,
  isRedirected,
  refuseSavedMethod,
} from "../../domain/saved-methods/choice"
import { forgiveACent, sumCents } from "../../domain/shared/money"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { isCartPaidFor } from "../../domain/shopper/money"
import type { Payer } from "../../domain/shopper/payer"
import type { Placement } from "../../medusa"
import { chargeRenewal, isRenewal } from "../saved-methods/charge-renewal"
import { withChosenMethod, withSaveOption } from "../saved-methods/follow-choice"
import type { Services } from "../services"
import { refuseBeyondLimits, refuseUnlessPlaceable } from "./offer"
import { attemptFor, sendAttempt } from "./send-attempt"

/** `paid` is the attempt whose money the session now stands for. With none, the order waits. */
export type Authorization = { request: PaymentRequest; paid: Attempt | null }

/** Medusa asks for this when a cart is completed, for the admin's "Check status", and when we settle. */
export async function authorizeSession(
  services: Services,
  sessionId: string,
  settlingId?: string
): Promise<Authorization> {
  const { attempts, requests } = services.ledger
  const settling = settlingId ? await attempts.get(settlingId) : null
  if (settling?.request_id && settling.payment_session_id === sessionId) {
    return { request: await requests.get(settling.request_id), paid: settling }
  }

  const [request, placement] = await Promise.all([
    requests.findBySession(sessionId),
    services.medusa.findPlacement(sessionId),
  ])
  // Retention removes the requests of carts that were left for too long.
  if (!request) {
    throw notAllowed(
      "This payment was set up too long ago. Choose the method again.",
      "session_expired"
    )
  }
  return { request, paid: await authorizeRequest(services, request, placement) }
}

async function authorizeRequest(
  services: Services,
  request: PaymentRequest,
  placement: Placement | null
): Promise<Attempt | null> {
  const { ledger, medusa } = services
  try {
    if (request.placed_at && request.order_id) return await checkAgain(services, request)

    if (placement && isRenewal(request, placement)) {
      return await chargeRenewal(services, request, placement)
    }

    if (!placement?.order_id) throw notPlaced()
    const [order, payer] = await Promise.all([
      readPlacedOrder(services, placement.order_id, placement.cart_id !== null),
      medusa.readPayer("order", placement.order_id),
    ])
    return await startAtCheckout(services, request, { placement, order, payer })
  } finally {
    // A worker sees whether the order stands. It gets the cart's lock once the completion ends.
    await ledger.requests.wake([request.id])
  }
}

async function readPlacedOrder({ medusa }: Services, id: string, hasCart: boolean): Promise<Order> {
  const order = (hasCart && (await medusa.glanceAtOrder(id))) || (await medusa.readOrder(id))
  if (!order) throw notPlaced()
  return order
}

function notPlaced(): Error {
  return notAllowed("A SIBS payment starts when its cart is completed.", "not_placed")
}

async function checkAgain({ ledger }: Services, request: PaymentRequest): Promise<null> {
  const attempts = attemptsOf(request, await ledger.settlements.read(request.id))
  // Answering "pending" now could overwrite the session just after the settlement has written it.
  if (
    attempts.some(
      (attempt) =>
        awaitsPlacing(attempt) || attempt.payment_session_id === request.payment_session_id
    )
  ) {
    throw notAllowed(
      "SIBS has confirmed this payment, and it will show on the order in a moment.",
      "just_paid"
    )
  }
  const asked = attempts.filter((attempt) => attempt.spg_transaction_id).map(({ id }) => id)
  await ledger.attempts.wake(asked, "admin")
  return null
}

async function startAtCheckout(
  services: Services,
  request: PaymentRequest,
  { placement, order, payer }: { placement: Placement; order: Order; payer: Payer }
): Promise<Attempt | null> {
  const { ledger, clock } = services
  const { cart_id, payment_collection_id, session_cents } = placement
  const { sales_channel_id, country_code } = payer
  const tie = {
    cart_id,
    payment_collection_id,
    order_id: order.id,
    order_display_id: order.display_id,
    sales_channel_id,
    country_code,
  }
  await ledger.requests.reviseUnplaced(request.id, tie)

  const isStale =
    placement.collection_cents !== session_cents ||
    forgiveACent(order.unpaid_cents - session_cents) !== 0
  if (cart_id && isStale) {
    throw notAllowed(
      "The total changed after the payment method was chosen. Choose it again.",
      "total_changed"
    )
  }

  const ours = await ledger.settlements.read(request.id)

  if (cart_id) refuseIfRedirected(ours, payer)
  const config = await ledger.settings.current()
  // Money that SIBS has for this cart, whichever of its sessions asked for it.
  const arrived = listUnplacedMoney(ours).filter(
    (attempt) => cart_id && !isTestMoney(config, attempt.account_id)
  )
  const paid = cart_id
    ? await reserveMoney(services, { ours, arrived }, request, session_cents)
    : null
  const owed = cart_id ? session_cents - sumCents(arrived) : owedCents(order, ours)
  const amount_cents = Math.min(session_cents, owed)
  const { method, phone } = request
  if (cart_id && amount_cents > 0) {
    if (isCartPaidFor(ours)) throw paidAlready()
    refuseUnlessPlaceable(payer, method)
    await refuseBeyondLimits(services, payer, method, session_cents)
  }

  // A card, or MB WAY with no phone, starts on the shopper's page.
  const { needs } = RULES_OF[method]
  const isOneClick = needs === "phone" && awaitsChosenMethod(request)
  const canStart =
    amount_cents > 0 && (isOneClick || needs === "nothing" || (needs === "phone" && phone !== null))
  const plain = canStart
    ? attemptFor(config, payer, { method, phone, amount_cents }, clock.now())
    : null
  const wanted =
    plain &&
    (await (isOneClick ? withChosenMethod : withSaveOption)(services, request, payer, plain))

  // A session that somebody made on an order may be for a deposit.
  const part = session_cents < owed ? { part_cents: session_cents } : {}
  const attempt = await ledger.starts.beginAtCheckout(request.id, part, wanted)
  const refusal =
    attempt &&
    (await sendAttempt(services, attempt, {
      payer,
      cause: "checkout",
      description: `#${order.number}`,
    }))
  if (!refusal) return paid

  // Medusa now takes the order back, and the cart can be paid another way.
  if (cart_id) {
    await ledger.requests.reviseUnplaced(request.id, {
      state: "draft",
      order_id: null,
      order_display_id: null,
    })
  }
  throw refusal
}

function refuseIfRedirected(ours: LedgerFacts, payer: Payer): void {
  const arrived = ours.attempts.filter(awaitsPlacing)
  if (arrived.some((attempt) => isRedirected(attempt, requestOf(attempt, ours), payer))) {
    throw refuseSavedMethod(
      `The order was not placed, since ${because("details_changed").error}. Contact the shop.`
    )
  }
}

/** The payment that this session is to stand for. Any other money goes on the order once it stands. */
async function reserveMoney(
  { ledger }: Services,
  { ours, arrived }: { ours: LedgerFacts; arrived: Attempt[] },
  request: PaymentRequest,
  cents: number
): Promise<Attempt | null> {
  const whole = arrived.filter(({ amount_cents }) => amount_cents === cents)
  // Medusa's payment takes the session's provider, which must name the method that paid.
  const paid = whole.find(({ method }) => method === request.method)
  const sessionId = request.payment_session_id
  if (paid && (await ledger.settlements.reserve({ attempt: paid, sessionId }))) return paid
  if (!paid && whole.length > 0) return null

  // Such a cart is completed because it was paid, so it must not become an unpaid order instead.
  const wasToBePaid = request.pay_first && !RULES_OF[request.method].needsOrder
  if (wasToBePaid && ours.attempts.some(({ received_cents }) => received_cents !== null)) {
    throw notAllowed(
      "What was paid for this cart no longer pays for it. Contact the shop, and do not pay again.",
      "cart_changed"
    )
  }
  return null
}
