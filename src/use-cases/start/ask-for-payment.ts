import { randomUUID } from "node:crypto"

import { awaitsPlacing } from "../../domain/attempts/attempts"
import { openCollection, owedCents, paidCents } from "../../domain/orders/debt"
import { isOpen, isUnderReview, type LedgerFacts, type Order } from "../../domain/orders/facts"
import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import { formatCents, toEuros } from "../../domain/shared/money"
import type { PaymentRequest } from "../../domain/shared/records"
import { notAllowed, notFound, phoneOrRefuse } from "../../domain/shared/refusals"
import type { Method } from "../../domain/shared/vocabulary"
import type { SibsPaymentRequestInput } from "../../types/orders"
import { refuseWhileInDoubt } from "../operations/order-guard"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { readOffer, refuseUnlessOffered } from "./offer"
import { startAnotherAttempt } from "./start-another-attempt"

export type Owing = { order: Order; ours: LedgerFacts | null; owed: number }

const NO_FUNDS = { attempts: [], operations: [] }

/** Any order, whether or not SIBS has had to do with it. */
export async function readOwing(
  { ledger, medusa }: Services,
  orderId: string
): Promise<Owing | null> {
  const request = await ledger.requests.findByOrder(orderId)
  const ours = request && (await ledger.settlements.read(request.id))
  const order = await medusa.readOrder(orderId)
  return order && { order, ours, owed: owedCents(order, ours ?? NO_FUNDS) }
}

/** Works on an order that is in euros, stands and owes something, under its lock. */
export async function withOwingOrder<Result>(
  services: Services,
  orderId: string,
  work: (owing: Owing) => Promise<Result>
): Promise<Result> {
  // A crash, or another provider, may have placed the order while its cart was being paid.
  const cartId = await services.medusa.findCartOfOrder(orderId)
  if (cartId) await services.ledger.requests.tieToOrder(cartId, orderId)

  const request = await services.ledger.requests.findByOrder(orderId)
  const first = request && (await services.ledger.settlements.read(request.id)).requests[0]

  return services.medusa.withOrderLock(
    first ?? { cart_id: null, order_id: orderId },
    randomUUID(),
    async () => {
      const owing = await readOwing(services, orderId)
      if (!owing) throw notFound("There is no such order.")
      if (owing.order.status === "canceled") {
        throw notAllowed("That order is cancelled.", "not_payable", { cause: "canceled" })
      }
      if (owing.order.currency_code !== "eur") {
        throw notAllowed("That order is not in euros.", "not_payable", { cause: "currency" })
      }
      if (owing.owed <= 0) {
        throw notAllowed("That order owes nothing.", "not_payable", { cause: "owes_nothing" })
      }
      if (owing.ours?.attempts.some(awaitsPlacing)) {
        throw notAllowed(
          "SIBS has just confirmed a payment for that order, which will show in a moment.",
          "not_payable",
          { cause: "just_paid" }
        )
      }
      const leftover = await services.ledger.problems.findLeftover(orderId)
      if (leftover) {
        throw notAllowed(
          "A checkout left that order unfinished, so it takes no money. See SIBS → Problems.",
          "not_payable",
          { cause: "leftover", problem_id: leftover.id }
        )
      }
      await refuseWhileInDoubt(services, orderId)
      return work(owing)
    }
  )
}

export type Ask = Omit<SibsPaymentRequestInput, "amount"> & { orderId: string; cents?: number }

/** Makes a link for what an order owes, or part of it, and starts an attempt on it if asked to. */
export async function askForPayment(
  services: Services,
  { orderId, method, phone, cents, expected_amount, no_notification = false }: Ask
): Promise<PaymentRequest> {
  const request = await withOwingOrder(services, orderId, async (owing) => {
    const { ours, owed } = owing
    refuseUnlessExpected(cents || owed, expected_amount)
    if (cents && cents > owed) {
      throw notAllowed(
        `That order owes ${formatCents(owed)}, which is less than ${formatCents(cents)}.`,
        "order_owes_less",
        { owed: toEuros(owed), amount: toEuros(cents) }
      )
    }
    if (ours && isUnderReview(ours)) {
      throw notAllowed(
        "SIBS may have money for that order already. Settle that first, under SIBS → Problems.",
        "not_payable",
        { cause: "under_review" }
      )
    }
    // A link is the shopper's to pay, so it needs a method that the shop's limits leave them.
    const offer = await readOffer(services, "order", orderId, method ? undefined : cents || owed)
    const chosen = method ?? offer.methods[0]
    if (!chosen) {
      const message = "No payment method is offered for this sum, so a link could not be paid."
      throw notAllowed(message, "method_unavailable", { cause: "for_link" })
    }
    refuseUnlessOffered(offer, chosen)
    phoneOrRefuse(phone)

    // Asking twice for the same gives the same link, so a double click asks the shopper once.
    const part = cents && cents < owed ? cents : null
    const same = ours?.requests.find(
      (link) =>
        isOpen(link) &&
        !link.cart_id &&
        link.part_cents === part &&
        (!part || paidCents(link, ours) === 0)
    )
    if (same) await services.ledger.requests.renewLink(same.id)
    const link = same ?? (await createLink(services, owing, chosen, part))
    await services.ledger.requests.setNoNotification(link.id, no_notification)
    return link
  })

  try {
    if (method) {
      await startAnotherAttempt(
        services,
        { token: request.token, method, phone, expected_amount, no_notification, by: "admin" },
        { replacesReference: false }
      )
    }
  } finally {
    await settleNow(services, request.id)
  }
  return request
}

export async function createLink(
  services: Services,
  owing: Owing,
  method: Method,
  part: number | null
): Promise<PaymentRequest> {
  const { ledger, medusa } = services
  const { order, ours, owed } = owing
  const payment_collection_id = await collectionFor(services, owing)
  const sessionId = await medusa.createSession(payment_collection_id, {
    method,
    amount_cents: part ?? owed,
  })
  const request = await ledger.requests.findBySession(sessionId)
  if (!request) throw new Error("Medusa made a session without calling the SIBS provider.")

  await ledger.requests.reviseUnplaced(request.id, {
    state: "open",
    order_id: order.id,
    order_display_id: order.display_id,
    payment_collection_id,
    part_cents: part,
    sales_channel_id: order.sales_channel_id,
    country_code: (await medusa.readPayer("order", order.id)).country_code,
    lang: ours?.requests.findLast(({ lang }) => lang)?.lang ?? null,
  })
  return request
}

/** One collection asks for all that is owed, so that the order reads as partly paid until it is. */
export async function collectionFor({ medusa }: Services, { order, owed }: Owing): Promise<string> {
  return openCollection(order)?.id ?? medusa.createCollection(order.id, owed)
}
