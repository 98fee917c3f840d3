import type { MandateFacts } from "../../attempts/report"
import { after, HOUR, MINUTE } from "../../shared/time"
import { termsOfCard } from "../cards"
import { afterInquiry, expiry, nextLookAtSaved, removal } from "../life"
import type { SavedMethod } from "../saved-method"

const ASKED = new Date("2026-03-02T10:00:00Z")

const pending: SavedMethod = {
  id: "sibspm_1",
  kind: "mandate",
  customer_id: "cus_1",
  account_id: "sibsacc_1",
  usage: "off_session",
  status: "pending",
  end_reason: null,
  consented_at: ASKED,
  consent_source: "account",
  source_attempt_id: null,
  asked_at: ASKED,
  approved_at: null,
  checked_at: null,
  removed_at: null,
  owes_cancellation: false,
  phone: "351#912345678",
  merchant_transaction_id: "m1",
  spg_transaction_id: "s1",
  mark: null,
  masked_phone: "+351 ••••••678",
  card: null,
  limit_cents: null,
  expires_on: null,
  failures: 0,
  last_error: null,
}
const active: SavedMethod = { ...pending, status: "active", approved_at: ASKED }
const removed = (known: SavedMethod): SavedMethod => ({ ...known, ...removal(known, ASKED) })

function inquired(known: SavedMethod, status: MandateFacts["status"], afterMs: number) {
  const facts = { status, id: "1234567890", limit_cents: 5000, expires_on: "2027-03-02" }
  const askedAt = after(ASKED, afterMs)
  return { ...known, ...afterInquiry(known, { facts, askedAt, isRefused: false }) }
}

describe("an inquiry about a mandate", () => {
  const ignored = inquired(pending, "unknown", 10 * MINUTE)
  const owed = { status: "ended", owes_cancellation: true, secret: null }
  const over = { status: "ended", owes_cancellation: false, phone: null }

  it.each([
    ["waits for approval", pending, "unknown", 9 * MINUTE, { status: "pending" }],
    ["gives up on it", pending, "unknown", 10 * MINUTE, { end_reason: "not_approved" }],
    ["takes a late one", ignored, "active", 11 * MINUTE, { status: "active", end_reason: null }],
    ["forgets the phone once none can come", ignored, "unknown", HOUR, over],
    ["stops charges when SIBS has lost it", active, "unknown", HOUR, { status: "suspended" }],
    ["ends one that has expired", active, "expired", HOUR, { ...over, secret: null }],
    ["never revives one that was removed", removed(pending), "active", MINUTE, owed],
    ["owes a cancellation while approval may come", removed(pending), "unknown", MINUTE, owed],
    ["owes none once it cannot", removed(pending), "unknown", HOUR, over],
    ["owes one for good if it was approved", removed(active), "unknown", 99 * HOUR, owed],
    ["owes none if it was cancelled in the app", removed(active), "canceled", MINUTE, over],
  ] as const)("%s", (_name, known, status, afterMs, expected) =>
    expect(inquired(known, status, afterMs)).toMatchObject(expected)
  )

  it("does not undo a later one", () => {
    expect(inquired(inquired(active, "suspended", HOUR), "active", MINUTE).status).toBe("suspended")
  })
})

describe("a removed method", () => {
  it("is looked at for as long as a cancellation is owed, and no longer", () => {
    expect(nextLookAtSaved(removed(active), ASKED, 0)).not.toBeNull()
    expect(nextLookAtSaved(removed({ ...pending, asked_at: null }), ASKED, 0)).toBeNull()
  })
})

describe("a card", () => {
  const facts = { token: null, brand: null, last4: null, exp_month: 6, exp_year: 2026 }
  const card = { ...active, ...termsOfCard(facts) }

  it("lasts to the end of its month, in Lisbon", () => {
    expect(expiry(card, new Date("2026-06-30T22:59:00Z"))).toEqual({})
    expect(expiry(card, new Date("2026-06-30T23:00:00Z"))).toMatchObject({ end_reason: "expired" })
  })
})
