// How a saved method moves, from being asked for to its end.
import { createHash } from "node:crypto"

import type { MandateFacts } from "../attempts/report"
import { backoffMs } from "../attempts/schedule"
import { lisbonDay } from "../shared/lisbon"
import { after, DAY, elapsedMs, HOUR, MINUTE, SECOND } from "../shared/time"
import type { NewSavedMethod, SavedChanges, SavedMethod } from "./saved-method"
import type { EndReason } from "./vocabulary"

/** SIBS never says that a mandate was not approved. After this long, we take it so. */
const APPROVAL_MS = 10 * MINUTE
/** Until this has passed, an approval may still show. */
const LATE_APPROVAL_MS = HOUR

const MARK = /^hidden-[\da-f]{6}$/

/** Too short to give a secret away, and long enough to say which mandates are worth an inquiry. */
export function markOf(secret: string): string {
  if (MARK.test(secret)) return secret
  return `hidden-${createHash("sha256").update(secret).digest("hex").slice(0, 6)}`
}

function ageMs({ asked_at, consented_at }: SavedMethod, now: Date): number {
  return elapsedMs(asked_at ?? consented_at, now)
}

export function ending(known: SavedMethod, end_reason: EndReason): SavedChanges {
  if (known.status === "ended") return {}
  const mayYetBeApproved = end_reason === "not_approved" && known.asked_at !== null
  return { status: "ended", end_reason, secret: null, ...(!mayYetBeApproved && { phone: null }) }
}

/** It ends here at once, whatever SIBS says. A mandate that SIBS may know is owed a cancellation. */
export function removal(known: SavedMethod, now: Date): SavedChanges {
  if (known.removed_at) return {}
  const owes_cancellation = known.phone !== null && known.asked_at !== null
  return {
    status: "ended",
    end_reason: "removed",
    removed_at: now,
    owes_cancellation,
    secret: null,
    card: null,
    masked_phone: null,
    ...(!owes_cancellation && { phone: null }),
  }
}

export const CANCELLATION_MADE: SavedChanges = { owes_cancellation: false, phone: null }

export function expiry(known: SavedMethod, now: Date): SavedChanges {
  return known.expires_on && known.expires_on < lisbonDay(now) ? ending(known, "expired") : {}
}

type Inquiry = {
  facts: MandateFacts
  askedAt: Date
  /** Status says that the request for approval was turned down, or ran out. */
  isRefused: boolean
}

/** Where an inquiry leaves a mandate. No notification moves one. */
export function afterInquiry(known: SavedMethod, inquiry: Inquiry): SavedChanges {
  const { facts, askedAt } = inquiry
  if (!known.phone || (known.checked_at && known.checked_at > askedAt)) return {}
  const checked = { checked_at: askedAt }

  switch (facts.status) {
    case "unknown":
      return { ...checked, ...whileUnknown(known, inquiry) }
    case "expired":
    case "canceled":
      return { ...checked, ...ending(known, facts.status), ...CANCELLATION_MADE }
    case "active":
    case "suspended": {
      const approved = { ...checked, approved_at: known.approved_at ?? askedAt }
      if (known.removed_at) return approved
      return {
        ...approved,
        status: facts.status,
        end_reason: null,
        limit_cents: facts.limit_cents,
        expires_on: facts.expires_on,
        ...(facts.id && { secret: facts.id, mark: markOf(facts.id) }),
      }
    }
  }
}

function whileUnknown(known: SavedMethod, { askedAt, isRefused }: Inquiry): SavedChanges {
  const age = ageMs(known, askedAt)
  // SIBS knew it once, and may again.
  if (known.approved_at) return known.status === "ended" ? {} : { status: "suspended" }
  if (known.status === "ended") return age >= LATE_APPROVAL_MS ? CANCELLATION_MADE : {}
  return isRefused || age >= APPROVAL_MS ? ending(known, "not_approved") : {}
}

/** When to look at it again, if nothing wakes it. Null for never. `jitter` is from 0 to 1. */
export function nextLookAtSaved(known: SavedMethod, now: Date, jitter: number): Date | null {
  if (known.status === "ended" && !known.phone) return null
  const age = ageMs(known, now)

  if (known.failures > 0 || known.owes_cancellation) {
    return after(now, backoffMs(known.failures, HOUR, jitter))
  }
  if (known.status === "pending") return after(now, Math.min(2 * SECOND + age / 10, MINUTE))
  if (known.status === "ended") return after(now, Math.max(LATE_APPROVAL_MS - age, MINUTE))
  return after(now, DAY * (1 - jitter / 4))
}

/** Whether a customer who saves this again would only have it twice. */
export function isSameAs(known: SavedMethod, wanted: NewSavedMethod): boolean {
  const allowsAsMuch = known.usage === wanted.usage || known.usage === "off_session"
  const isSameCard =
    Boolean(known.card?.last4) &&
    known.card?.last4 === wanted.card?.last4 &&
    known.card?.brand === wanted.card?.brand &&
    known.expires_on === wanted.expires_on
  return (
    known.status !== "ended" &&
    known.kind === wanted.kind &&
    known.account_id === wanted.account_id &&
    allowsAsMuch &&
    (isSameCard || known.phone === wanted.phone)
  )
}
