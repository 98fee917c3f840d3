import { listLeftovers, reopenCart, ripeTimes } from "../carts/leftovers"
import { completePaidCart, listCartMoney } from "../carts/paid-cart"
import { followBalances, releaseHolds } from "../problems/follow-balance"
import { after, SECOND } from "../shared/time"
import { withEmails } from "../shopper/emails"
import { tellOfMoney } from "../shopper/money-emails"
import { tidyCollections } from "./collections"
import { factsAfter, isDone, raises } from "./effects"
import { announceAttempts, announceOrderPaid, announceRequests, remind } from "./events"
import {
  cancelUnpaidOrder,
  endAbandonedAttempts,
  endCheckouts,
  endLinks,
  openRequests,
  settleRequests,
  withdrawReferences,
} from "./expiry"
import type { CartFacts, Facts, OrderFacts, Round } from "./facts"
import { giveBack, tellOfReleasedHolds } from "./holds"
import { clearEditedOrders, placeMoney } from "./money"
import { nextLookAt } from "./next-look"
import { askAboutUnknownRecords, repairRecords } from "./repairs"
import { awaitsRenewedOrder, listRedirectedMoney, listRolledBackRenewals } from "./saved-methods"
import { isFinalStep, type Step } from "./steps"
import {
  forgetOrder,
  freeSession,
  returnCartCredit,
  voidPayments,
  withdrawOrphanedReferences,
} from "./without-order"

/** Gives the steps that are missing. It sees the facts as the rules before it will leave them. */
type Rule<Known extends Facts> = (facts: Known, round: Round) => Iterable<Step>

/** Every rule about an order and its money, in the order in which they are applied. */
const ORDER_RULES: Rule<OrderFacts>[] = [
  repairRecords,
  listRolledBackRenewals,
  listRedirectedMoney,
  placeMoney,
  tidyCollections,
  openRequests,
  settleRequests,
  endAbandonedAttempts,
  endLinks,
  endCheckouts,
  withdrawReferences,
  releaseHolds,
  followBalances,
  clearEditedOrders,
  tellOfReleasedHolds,
  askAboutUnknownRecords,
  listLeftovers,
  announceOrderPaid,
  withEmails(announceAttempts),
  withEmails(announceRequests),
  withEmails(remind),
  tellOfMoney,
  giveBack,
  cancelUnpaidOrder,
]

/** For a cart that is paid first, and for an order that was rolled back or deleted. */
const CART_RULES: Rule<CartFacts>[] = [
  listLeftovers,
  freeSession,
  voidPayments,
  returnCartCredit,
  forgetOrder,
  reopenCart,
  withdrawOrphanedReferences,
  followBalances,
  listCartMoney,
  tellOfMoney,
  completePaidCart,
]

export type Plan = {
  steps: Step[]
  /** When to look again, if nothing happens meanwhile. */
  next: Date | null
}

/** The steps that an order is missing. It goes by what is, not by what changed. */
export function planSettlement(facts: Facts, now: Date): Plan {
  if (awaitsRenewedOrder(facts, now)) return { steps: [], next: after(now, SECOND) }
  const [ripe] = ripeTimes(facts.leftovers?.filter(({ is_linked }) => is_linked) ?? [], now)
  if (ripe) return { steps: [], next: ripe }
  return facts.order ? follow(ORDER_RULES, facts, now) : follow(CART_RULES, facts, now)
}

function follow<Known extends Facts>(rules: Rule<Known>[], before: Known, now: Date): Plan {
  let steps: Step[] = []
  let facts = before
  for (const rule of rules) {
    for (const step of rule(facts, { now, before })) {
      if (isDone(facts, step)) continue
      // A problem that the same plan ends is nobody's news.
      if (step.type === "clear") steps = steps.filter((earlier) => !raises(earlier, step))
      steps.push(step)
      if (isFinalStep(step)) return { steps, next: now }
      facts = factsAfter(facts, step, now)
    }
  }
  return { steps, next: nextLookAt(facts, now) }
}
