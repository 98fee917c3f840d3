import { isOnOrder } from "../attempts/attempts"
import { ripeTimes } from "../carts/leftovers"
import { nextLooksAtCart } from "../carts/paid-cart"
import { HOLD_WARNING_MS } from "../problems/balance"
import { after, DAY, earliest, elapsedMs, MINUTE } from "../shared/time"
import { reminders } from "./events"
import { type Facts, isOpen, type OrderFacts, PATIENCE_MS } from "./facts"
import { unknownRecords } from "./repairs"

/** When a settled order next needs a look, if nothing wakes it. Null for never. */
export function nextLookAt(facts: Facts, now: Date): Date | null {
  const times = [
    ...(facts.order ? nextLooksAtOrder(facts, now) : nextLooksAtCart(facts, now)),
    ...ripeTimes(facts.leftovers ?? [], now),
  ]
  return earliest(times.filter((time) => time !== null && time > now))
}

function nextLooksAtOrder(facts: OrderFacts, now: Date): (Date | null)[] {
  const { order, requests, attempts, operations } = facts

  const ofOpenRequests = requests.filter(isOpen).flatMap(({ placed_at, gives_up_at }) => {
    // Now and then we look anyway, in case the news of a change to the order was lost.
    const age = elapsedMs(placed_at ?? now, now)
    return [gives_up_at, after(now, Math.min(Math.max(age, 5 * MINUTE), DAY / 2))]
  })
  const ofYoungRecords = attempts
    .filter(isOnOrder)
    .flatMap((attempt) => unknownRecords(attempt, order, facts))
    .map(({ age_ms }) => after(now, PATIENCE_MS - age_ms))
  // A refund may be part of a cancellation that is still running, and whose event can be lost.
  const ofRefunds = operations.flatMap(({ kind, finished_at }) =>
    kind === "refund" && finished_at && order.status !== "canceled"
      ? after(finished_at, MINUTE)
      : []
  )

  return [
    ...ofOpenRequests,
    ...ofYoungRecords,
    ...ofRefunds,
    ...attempts.flatMap(({ state, created_at }) =>
      state === "authorized" ? after(created_at, HOLD_WARNING_MS) : []
    ),
    ...reminders(facts, now).map(({ at }) => at),
    ...requests.map(({ busy_until }) => busy_until),
  ]
}
