import { awaitsPlacing, isLive } from "../attempts/attempts"
import { RULES_OF } from "../methods"
import { liveReferences } from "../orders/expiry"
import { attemptsOf, isOpen, isUnderReview, type OrderFacts, type Round } from "../orders/facts"
import type { Step } from "../orders/steps"
import type { Event } from "../shared/events"
import type { Attempt, PaymentRequest } from "../shared/records"
import { MINUTE } from "../shared/time"
import type { Email, NewEmail } from "./email-records"
import { shopperStatus } from "./status"

/** A checkout's shopper is on the payment page already, and needs the link only after leaving it. */
const TIME_TO_PAY_AT_ONCE_MS = 5 * MINUTE

type Rule = (facts: OrderFacts, round: Round) => Iterable<Step>

/** Makes a rule that announces also owe the e-mails, so that both are committed with the change. */
export function withEmails(rule: Rule): Rule {
  return function* (facts, round) {
    for (const step of rule(facts, round)) {
      yield step
      const email = facts.settings.emails && step.type === "announce" && emailOf(step.event, facts)
      if (email) yield { type: "owe_email", email }
    }
  }
}

/** What the shopper is to be told of an event. A push and a card form are over too soon for mail. */
function emailOf(event: Event, facts: OrderFacts): NewEmail | null {
  const isAbout = ({ token }: PaymentRequest): boolean =>
    "pay_url" in event.data && event.data.pay_url === facts.settings.pay_url_base + token
  const request = facts.requests.find(isAbout)
  if (!request) return null
  const email = {
    id: event.data.id,
    request_id: request.id,
    transaction_id: null,
    reference: null,
    delay_ms: 0,
  }

  switch (event.name) {
    case "sibs.payment.pending": {
      const { reference } = event.data
      if (reference) return { ...email, kind: "reference", reference }
      if (attemptsOf(request, facts).length > 0) return null
      return { ...email, kind: "link", delay_ms: request.cart_id ? TIME_TO_PAY_AT_ONCE_MS : 0 }
    }
    case "sibs.payment.expiring": {
      const { reference } = event.data
      return { ...email, kind: reference ? "reference_reminder" : "link_reminder", reference }
    }
    case "sibs.payment.expired":
      // A shopper who cancelled knows it.
      return isOpen(request) || request.abandoned_at ? null : { ...email, kind: "ended" }
    default:
      return null
  }
}

export type Verdict = "send" | "wait" | "drop"

/** An e-mail can be long on its way, so it goes only if what it says is still true. */
export function verdictOn(
  email: Email,
  request: PaymentRequest,
  facts: OrderFacts,
  now: Date
): Verdict {
  const { is_asking, owed_cents } = shopperStatus(request, facts)
  if (email.kind === "ended") {
    const mayHavePaid =
      facts.is_money_claimed || isUnderReview(facts) || facts.attempts.some(awaitsPlacing)
    const isUnpaid = owed_cents > 0 || facts.order.status === "canceled"
    if (mayHavePaid || !isUnpaid || facts.requests.some(isOpen)) return "drop"
    // Whether the order is to be cancelled is still being settled, and the e-mail says which.
    return request.gives_up_at && facts.order.status !== "canceled" ? "wait" : "send"
  }

  const live = liveReferenceOf(request, facts, now)
  if (!is_asking || (live?.reference ?? null) !== email.reference) return "drop"
  const isPaying = facts.attempts.some(
    (attempt) => isLive(attempt) && RULES_OF[attempt.method].pace === "fast"
  )
  return isPaying || facts.is_money_claimed ? "wait" : "send"
}

export function liveReferenceOf(
  request: PaymentRequest,
  facts: OrderFacts,
  now: Date
): Attempt | undefined {
  return liveReferences(facts).findLast(
    ({ request_id, deadline }) => request_id === request.id && deadline > now
  )
}
