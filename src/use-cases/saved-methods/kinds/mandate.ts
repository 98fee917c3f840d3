import { whyLiveCallsBlocked } from "../../../domain/accounts/copies"
import type { MandateFacts } from "../../../domain/attempts/report"
import { reportsFailure } from "../../../domain/attempts/states"
import { afterInquiry, CANCELLATION_MADE, ending, markOf } from "../../../domain/saved-methods/life"
import type { SavedMethod } from "../../../domain/saved-methods/saved-method"
import { newMerchantTransactionId } from "../../../domain/shared/merchant-id"
import { SpgError } from "../../../spg/errors"
import type { Services } from "../../services"
import type { SavedCalls } from "./calls"

const UNKNOWN: MandateFacts = { status: "unknown", id: null, limit_cents: null, expires_on: null }

export const mandate: SavedCalls = {
  checkoutFields: {},
  look: inquire,

  async sendOwed(services, method, customerName) {
    const isUnasked = method.status === "pending" && !method.asked_at
    if (!isUnasked && !method.owes_cancellation) return null
    const whyBlocked = whyLiveCallsBlocked(
      await services.ledger.settings.current(),
      method.account_id
    )
    if (whyBlocked) return new Error(whyBlocked)
    return isUnasked ? askForApproval(services, method, customerName) : cancel(services, method)
  },

  async pay({ ledger, spg, clock }, { attempt, intent, secret, customerName, cause }) {
    const checkout = await spg.call(attempt.account_id, (client) =>
      client.createCheckout({
        ...intent,
        method: attempt.method,
        hold: false,
        mandate: { id: secret, customerName },
      })
    )
    if (checkout instanceof SpgError) return { call: "checkout", error: checkout }
    await ledger.starts.recordCheckout(attempt, checkout.transaction_id, cause)

    if (!(await ledger.charges.markSent(attempt, clock.now()))) return { reason: "method_inactive" }
    const reply = await spg.call(attempt.account_id, (client) => client.chargeMandate(checkout))
    if (!(reply instanceof SpgError)) return { started: {} }
    return { call: "charge", error: reply.without([secret]) }
  },
}

/** Sends the push, once. Gives SIBS' refusal, if it was a definite one. */
export async function askForApproval(
  { ledger, spg, clock }: Services,
  { id, account_id }: SavedMethod,
  customerName: string
): Promise<SpgError | null> {
  const merchantTransactionId = newMerchantTransactionId()
  const intent = { asked_at: clock.now(), merchant_transaction_id: merchantTransactionId }
  const { phone, usage, merchant_transaction_id } = await ledger.savedMethods.change(id, (known) =>
    known.status === "pending" && !known.asked_at ? intent : {}
  )
  if (!phone || merchant_transaction_id !== merchantTransactionId) return null

  const reply = await spg.call(account_id, (client) =>
    client.createMandate({ merchantTransactionId, phone, customerName, usage })
  )
  if (reply instanceof SpgError) {
    if (reply.outcome === "unknown") return null
    await ledger.savedMethods.change(id, (known) => ending(known, "failed"))
    return reply
  }
  await ledger.savedMethods.change(id, (known) => ({
    spg_transaction_id: reply.transaction_id,
    mark: reply.mandate_id ? markOf(reply.mandate_id) : known.mark,
  }))
  return null
}

async function inquire(services: Services, method: SavedMethod): Promise<SavedMethod | SpgError> {
  const { ledger, spg, clock } = services
  const { id, account_id, phone } = method
  if (!phone) return method
  const askedAt = clock.now()

  // An inquiry needs the id that a lost reply had, and cannot tell a refusal from a wait.
  const needsStatus = method.asked_at && (method.status === "pending" || !method.spg_transaction_id)
  const status = needsStatus ? await spg.status(method) : null
  const creation = status instanceof SpgError ? null : status
  const transactionId = method.spg_transaction_id ?? creation?.transaction_id ?? null
  if (!transactionId && status instanceof SpgError && status.fault !== "not_found") return status

  const facts = transactionId
    ? await spg.call(account_id, (client) => client.inquireMandate({ transactionId, phone }))
    : UNKNOWN
  if (facts instanceof SpgError) return facts

  const isRefused = Boolean(creation?.mandate?.refused) || reportsFailure(creation?.outcome ?? null)
  return ledger.savedMethods.change(id, (known) => ({
    spg_transaction_id: known.spg_transaction_id ?? transactionId,
    ...afterInquiry(known, { facts, askedAt, isRefused }),
  }))
}

async function cancel({ ledger, spg }: Services, method: SavedMethod): Promise<Error | null> {
  const { id, account_id, phone, spg_transaction_id: transactionId } = method
  if (!phone || !transactionId) return new Error("SIBS has not said whether it has this mandate.")

  const reply = await spg.call(account_id, (client) =>
    client.cancelMandate({ transactionId, phone })
  )
  if (reply instanceof SpgError) return reply
  await ledger.savedMethods.change(id, () => CANCELLATION_MADE)
  return null
}
