import { CHECKOUT_LIFETIME_MS } from "./schedule"
import { hasMoney } from "./states"
import { after } from "./time"
import type { Method, TransactionState } from "./vocabulary"

export type Try = {
  method: Method
  state: TransactionState
  created_at: Date
  deadline: Date
  moved_at: Date | null
}

/** When an unpaid order stops waiting for another try. Null while one is live or has money. */
export function givesUpAt(placedAt: Date, tries: readonly Try[], windowMs: number): Date | null {
  if (tries.some(({ state }) => state === "pending" || hasMoney(state))) return null
  // A shopper who is on the way to the payment page gets time to arrive, however short the window.
  if (tries.length === 0) return after(placedAt, Math.max(windowMs, CHECKOUT_LIFETIME_MS))

  const ends = tries.map((attempt) => {
    const endedAt = attempt.moved_at ?? attempt.created_at
    // A reference has had days already, so its deadline is the end.
    const ranItsCourse = attempt.method === "multibanco" && attempt.state === "expired"
    return (ranItsCourse ? endedAt : after(endedAt, windowMs)).getTime()
  })
  return new Date(Math.max(...ends))
}
