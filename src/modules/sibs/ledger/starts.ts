import { awaitsPlacing, isLive } from "../../../domain/attempts/attempts"
import {
  MAX_RETRIES,
  notPayable,
  type PhoneLimit,
  tooManyAttempts,
} from "../../../domain/attempts/retries"
import { newMerchantTransactionId } from "../../../domain/shared/merchant-id"
import type { Attempt, HistoryEntry, PaymentRequest } from "../../../domain/shared/records"
import type { AttemptState, Cause, FailureReason } from "../../../domain/shared/vocabulary"
import { attemptsOf, moveAttempt } from "../db/attempts"
import { type CheckedCart, holdCart } from "../db/cart-holds"
import { appendHistory } from "../db/history"
import { newId } from "../db/ids"
import { refuseOverLimit } from "../db/phone-limit"
import { attemptQueue, type Claim, type Claimed, LONG_LEASE_MS, newLease } from "../db/queue"
import { attempts, type Db, one, requests } from "../db/rows"
import { admitSavedMethod, type ChargeConsent } from "../db/saved-methods"

export type NewAttempt = Pick<
  Attempt,
  "account_id" | "method" | "is_hold" | "amount_cents" | "deadline" | "phone" | "entity"
> &
  Partial<Pick<Attempt, "buyer_id" | "payment_method_id" | "is_charge" | "save_as">> & {
    profile_id?: string
    phoneLimit: PhoneLimit | null
    consent?: ChargeConsent
    cart?: CheckedCart
  }

/**
 * Opens a request for the order that Medusa is placing, and writes the intent of its first attempt.
 * Null where none is wanted, or an earlier completion has started it.
 */
export function beginAtCheckout(
  db: Db,
  requestId: string,
  changes: Partial<PaymentRequest>,
  wanted: NewAttempt | null
): Promise<Claimed<Attempt> | null> {
  return db.transaction(async (trx) => {
    // The due time is in case we crash before the wake.
    const due_at = trx.raw("now() + interval '1 minute'")
    await requests(trx)
      .where({ id: requestId })
      .update({ ...changes, state: "open", placed_at: null, due_at })
    if (!wanted) return null

    const isTaken = (attempt: Attempt): boolean =>
      awaitsPlacing(attempt) || (isLive(attempt) && attempt.method === wanted.method)
    return (await attemptsOf(trx, requestId)).some(isTaken)
      ? null
      : insertAttempt(trx, requestId, wanted)
  })
}

/** Null where the same attempt is still live: it goes back on show, so a double click pays once. */
export function beginAnother(
  db: Db,
  seen: PaymentRequest,
  wanted: NewAttempt,
  { by, replacesReference, now }: { by: "shopper" | "admin"; replacesReference: boolean; now: Date }
): Promise<Claimed<Attempt> | null> {
  const { id } = seen
  return db.transaction(async (trx) => {
    const request = await one(requests(trx).where({ id }).forUpdate())
    const own = await attemptsOf(trx, id)
    const isOvertaken = request.state !== seen.state || request.payment_id !== seen.payment_id
    if (isOvertaken || own.some(awaitsPlacing)) throw notPayable()

    const live = own.findLast((attempt) => isSameAndLive(attempt, wanted, now))
    if (live && !(replacesReference && live.reference)) {
      await requests(trx).where({ id }).update({ current_transaction_id: live.id, updated_at: now })
      return null
    }
    if (by === "shopper" && request.retries >= MAX_RETRIES) throw tooManyAttempts()

    const isOver = request.state === "closed" || request.state === "settled"
    const phoneLimit = by === "shopper" ? wanted.phoneLimit : null
    return insertAttempt(
      trx,
      id,
      { ...wanted, phoneLimit },
      {
        ...(by === "shopper" ? { retries: request.retries + 1 } : { abandoned_at: null }),
        ...(isOver && {
          state: "open",
          placed_at: now,
          reminded_at: null,
          part_cents: seen.part_cents,
        }),
      }
    )
  })
}

function isSameAndLive(attempt: Attempt, wanted: NewAttempt, now: Date): boolean {
  return (
    isLive(attempt) &&
    attempt.deadline > now &&
    attempt.account_id === wanted.account_id &&
    attempt.method === wanted.method &&
    attempt.amount_cents === wanted.amount_cents &&
    attempt.phone === wanted.phone
  )
}

/** The intent, before any call. If we crash from here on, a worker asks SIBS about it. */
async function insertAttempt(
  trx: Db,
  requestId: string,
  { phoneLimit, consent, cart, ...wanted }: NewAttempt,
  changes: Partial<PaymentRequest> = {}
): Promise<Claimed<Attempt>> {
  if (wanted.phone && phoneLimit) await refuseOverLimit(trx, wanted.phone, phoneLimit)
  if (consent) await admitSavedMethod(trx, requestId, wanted.payment_method_id ?? "", consent)

  const lease = newLease(trx, LONG_LEASE_MS)
  const intent = {
    ...wanted,
    ...lease,
    id: newId("sibstx"),
    request_id: requestId,
    merchant_transaction_id: newMerchantTransactionId(),
    due_at: trx.fn.now(),
  }
  const row = await one(attempts(trx).insert(intent).returning("*"))
  if (cart) await holdCart(trx, row.id, cart)
  const shown = {
    current_transaction_id: row.id,
    amount_cents: wanted.amount_cents,
    gives_up_at: null,
  }
  await requests(trx)
    .where({ id: requestId })
    .update({ ...changes, ...shown, updated_at: trx.fn.now() })
  return { ...row, lease_id: lease.lease_id }
}

/** Stored before the shopper can pay, so that a webhook which beats the next reply finds it. */
export async function recordCheckout(
  db: Db,
  claim: Claim,
  spgId: string,
  cause: Cause
): Promise<void> {
  await Promise.all([
    attemptQueue.update(db, claim, { spg_transaction_id: spgId }),
    appendHistory(db, claim.id, [{ kind: "call", cause, subject: "checkout" }]),
  ])
}

export async function recordStarted(
  db: Db,
  claim: Claim,
  instructions: Partial<Attempt>,
  call: HistoryEntry | null,
  now: Date
): Promise<void> {
  if (call) await appendHistory(db, claim.id, [call])
  await attemptQueue.release(db, claim, {
    ...instructions,
    started_at: now,
    due_at: now,
    urgent: true,
  })
}

export type StartFailure = {
  call: HistoryEntry & { cause: Cause }
  /** Null where SIBS may have acted, so that Status has to tell. */
  end: { to: AttemptState; reason: FailureReason } | null
  /** The shopper reads it in the reply, so it is no event. */
  isTold: boolean
}

export function recordFailure(
  db: Db,
  claim: Claim,
  { call, end, isTold }: StartFailure,
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    const locked = await attemptQueue.lock(trx, claim)
    await appendHistory(trx, claim.id, [call])
    if (end) await moveAttempt(trx, locked, { ...end, cause: call.cause }, now)

    // No first reply is final, so Status is asked about whatever SIBS may know.
    const mayBeKnown = locked.spg_transaction_id !== null || !isTold
    await attemptQueue.release(trx, claim, {
      ...(isTold && { announced_state: end?.to }),
      due_at: mayBeKnown ? now : null,
      urgent: true,
    })
  })
}
