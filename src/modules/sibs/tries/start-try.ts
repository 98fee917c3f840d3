import type { CardHolder } from "../../../domain/payer"
import { CHECKOUT_LIFETIME_MS, MBWAY_LIFETIME_MS } from "../../../domain/schedule"
import { reasonOfCode } from "../../../domain/states"
import { after, HOUR } from "../../../domain/time"
import type { Cause } from "../../../domain/vocabulary"
import { type CheckoutInput, newMerchantTransactionId } from "../../../spg/bodies"
import { SpgError } from "../../../spg/errors"
import type { SibsSettingValues } from "../../../types/settings"
import { appendHistory } from "../ledger/history"
import { newId } from "../ledger/ids"
import { type Claimed, LONG_LEASE_MS, newLease, transactionQueue } from "../ledger/queue"
import {
  type Db,
  one,
  type RequestRow,
  requests,
  type TransactionRow,
  transactions,
} from "../ledger/rows"
import { moveTransaction } from "../ledger/transactions"
import type { Gateway } from "../runtime/gateway"

export type Choice =
  | { method: "mbway"; phone: string }
  | { method: "multibanco" }
  | { method: "card"; customer: CardHolder }

export type NewTry = {
  request: RequestRow
  choice: Choice
  amountCents: number
  accountId: string
  values: SibsSettingValues
}

/** Writes the intent, before any call. If we crash from here on, a worker asks SIBS about it. */
export async function recordTry(trx: Db, input: NewTry): Promise<Claimed<TransactionRow>> {
  const { request, choice, values } = input
  const lifetimeMs = {
    mbway: MBWAY_LIFETIME_MS,
    card: CHECKOUT_LIFETIME_MS,
    multibanco: values.reference_lifetime_hours * HOUR,
  }[choice.method]

  const lease = newLease(trx, LONG_LEASE_MS)
  const row = await one(
    transactions(trx)
      .insert({
        id: newId("sibstx"),
        account_id: input.accountId,
        request_id: request.id,
        merchant_transaction_id: newMerchantTransactionId(),
        method: choice.method,
        is_hold: choice.method !== "multibanco" && values.capture === "manual",
        amount_cents: input.amountCents,
        deadline: after(new Date(), lifetimeMs),
        phone: choice.method === "mbway" ? choice.phone : null,
        entity: choice.method === "multibanco" ? values.multibanco_entity : null,
        due_at: trx.fn.now(),
        ...lease,
      })
      .returning("*")
  )
  await requests(trx)
    .where({ id: request.id })
    .update({ current_transaction_id: row.id, amount_cents: input.amountCents, gives_up_at: null })
  return { ...row, lease_id: lease.lease_id }
}

type Start = { db: Db; gateway: Gateway; cause: Cause; description: string }

/**
 * Makes the calls that start a recorded try. Gives SIBS' refusal, if it was a definite one. After a
 * lost reply the try stays pending, and Status tells what became of it.
 */
export async function sendTry(
  start: Start,
  row: Claimed<TransactionRow>,
  choice: Choice
): Promise<SpgError | null> {
  const { db, gateway, cause } = start
  const input = checkoutInput(row, choice, start.description)
  const checkout = await gateway.call(row.account_id, (spg) => spg.createCheckout(input))
  if (checkout instanceof SpgError) return recordError(start, row, "checkout", checkout)

  // Stored before the shopper can pay, so that a webhook which beats the next reply finds it.
  await transactionQueue.update(db, row, { spg_transaction_id: checkout.transaction_id })
  await appendHistory(db, row.id, [{ kind: "call", cause, subject: "checkout" }])

  if (choice.method === "card") {
    return recordStarted(db, row, checkout.expires_at, {
      form_context: checkout.form_context,
      form_signature: checkout.signature,
    })
  }

  const subject = choice.method === "mbway" ? "purchase" : "generate"
  const reply = await gateway.call(row.account_id, (spg) =>
    choice.method === "mbway"
      ? spg.sendPush(checkout, choice.phone)
      : spg.generateReference(checkout)
  )
  if (reply instanceof SpgError) return recordError(start, row, subject, reply)

  await appendHistory(db, row.id, [{ kind: "call", cause, subject }])
  return choice.method === "mbway"
    ? recordStarted(db, row, after(new Date(), MBWAY_LIFETIME_MS).toISOString(), {})
    : recordStarted(db, row, reply.reference?.expires_at ?? null, {
        entity: reply.reference?.entity ?? row.entity,
        reference: reply.reference?.reference ?? null,
      })
}

function checkoutInput(row: TransactionRow, choice: Choice, description: string): CheckoutInput {
  const intent = {
    merchantTransactionId: row.merchant_transaction_id ?? "",
    amountCents: row.amount_cents,
    description,
  }
  return {
    ...intent,
    method: row.method,
    hold: row.is_hold,
    ...("customer" in choice && { cardHolder: choice.customer }),
    ...(row.entity && { reference: { entity: row.entity, deadline: row.deadline } }),
  }
}

async function recordStarted(
  db: Db,
  row: Claimed<TransactionRow>,
  expiresAt: string | null,
  instructions: Partial<TransactionRow>
): Promise<null> {
  const now = new Date()
  const deadline = expiresAt ? new Date(expiresAt) : row.deadline
  const changes = { ...instructions, started_at: now, deadline, due_at: now, urgent: true }
  await transactionQueue.release(db, row, changes)
  return null
}

function recordError(
  { db, cause }: Start,
  row: Claimed<TransactionRow>,
  subject: string,
  error: SpgError
): Promise<SpgError | null> {
  return db.transaction(async (trx) => {
    const locked = await transactionQueue.lock(trx, row)
    const { code, message } = error
    await appendHistory(trx, row.id, [{ kind: "call", cause, subject, code, error: message }])

    if (error.outcome === "unknown") {
      // Without the checkout's signature nothing can be paid, so the shopper need not wait.
      if (subject === "checkout") {
        await moveTransaction(trx, locked, { to: "failed", cause, reason: "not_started" })
      }
      await transactionQueue.release(trx, row, { due_at: new Date(), urgent: true })
      return null
    }

    const isDecline = error.fault === "declined" && subject === "purchase"
    const reason = isDecline ? reasonOfCode(code, "declined") : "technical"
    const to = isDecline ? "declined" : "failed"
    await moveTransaction(trx, locked, { to, cause, reason })
    // The shopper reads this refusal at once, so it is no event.
    await transactionQueue.release(trx, row, { due_at: null, announced_state: to })
    return error
  })
}
