import { maskPhone } from "../../domain/phone"
import { hasMoney } from "../../domain/states"
import { type Announcement, paymentEvent } from "../../modules/sibs/ledger/announce"
import type { RequestRow, TransactionRow } from "../../modules/sibs/ledger/rows"

export type News = {
  /** The request as this round found it, and as it leaves it. */
  before: RequestRow
  request: RequestRow
  tries: readonly TransactionRow[]
  isOrderCanceled: boolean
  payUrl: string
}

/** Tries whose present state has not been considered for an event, and can be now. */
export function unannounced(tries: readonly TransactionRow[]): TransactionRow[] {
  return tries.filter((attempt) => {
    if (attempt.state === attempt.announced_state) return false
    if (attempt.state === "pending") return attempt.started_at !== null
    return !hasMoney(attempt.state) || attempt.applied_at !== null
  })
}

export function announcementsOf(news: News): Announcement[] {
  if (news.isOrderCanceled) return []
  const ofTries = unannounced(news.tries).flatMap((attempt) => announcementOfTry(news, attempt))
  return [...ofTries, ...announcementOfRequest(news)]
}

function announcementOfTry(
  { request, tries, payUrl }: News,
  attempt: TransactionRow
): Announcement[] {
  const data = paymentEvent(`${attempt.id}:${attempt.state}`, attempt, request, payUrl)

  switch (attempt.state) {
    case "paid":
    case "authorized":
      return [{ name: `sibs.payment.${attempt.state}`, data }]
    case "pending": {
      if (request.state !== "open") return []
      const instructions = {
        entity: attempt.entity,
        reference: attempt.reference,
        masked_phone: attempt.phone && maskPhone(attempt.phone),
        expires_at: attempt.deadline.toISOString(),
      }
      return [{ name: "sibs.payment.pending", data: { ...data, ...instructions } }]
    }
    case "declined":
    case "failed":
    case "expired": {
      // "Your payment failed" must not reach a shopper who has paid, or is paying, another way.
      const isOvertaken = tries.some((other) => other.state === "pending" || other.received_cents)
      if (isOvertaken) return []
      const retryUntil = request.state === "open" ? request.gives_up_at : null
      const ending = { reason: attempt.reason, retry_until: retryUntil?.toISOString() ?? null }
      const name = attempt.state === "expired" ? "sibs.payment.expired" : "sibs.payment.failed"
      return [{ name, data: { ...data, ...ending } }]
    }
    case "uncertain":
    case "canceled":
      return []
  }
}

/** For an order with no try to speak for it: one that waits for the shopper, or gave up on them. */
function announcementOfRequest({ before, request, tries, payUrl }: News): Announcement[] {
  if (request.state === "open" && !before.placed_at && tries.length === 0) {
    const data = paymentEvent(`${request.id}:pending`, request, request, payUrl)
    const expires_at = request.gives_up_at?.toISOString() ?? null
    const instructions = { entity: null, reference: null, masked_phone: null, expires_at }
    return [{ name: "sibs.payment.pending", data: { ...data, ...instructions } }]
  }

  const last = tries.at(-1)
  const gaveUp = request.state === "closed" && before.state !== "closed"
  if (!gaveUp || last?.state === "expired") return []
  const data = paymentEvent(`${last?.id ?? request.id}:expired`, last ?? request, request, payUrl)
  return [{ name: "sibs.payment.expired", data: { ...data, reason: "expired", retry_until: null } }]
}
