import { accountOfChannel } from "../../domain/accounts/config"
import { payableCredentials } from "../../domain/accounts/readiness"
import { isLive } from "../../domain/attempts/attempts"
import { hasMoney, isUndecided } from "../../domain/attempts/states"
import { RULES_OF } from "../../domain/methods"
import { isOpen, isUnderReview, type LedgerFacts } from "../../domain/orders/facts"
import { chargeStillOpen, describeFailedCharge } from "../../domain/saved-methods/charges"
import { ownMethod, refuseSavedMethod, whyUnusable } from "../../domain/saved-methods/choice"
import { SAVED_RULES_OF } from "../../domain/saved-methods/kinds"
import type { SibsCharge, SibsChargeRequest } from "../../domain/saved-methods/payloads"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { refuseUnlessExpected } from "../../domain/shared/expected-amount"
import { toEuros } from "../../domain/shared/money"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { cleanId } from "../../domain/shared/text"
import { SECOND } from "../../domain/shared/time"
import type { Payer } from "../../domain/shopper/payer"
import type { Claimed } from "../../modules/sibs"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"
import { createLink, type Owing, withOwingOrder } from "../start/ask-for-payment"
import { awaitOutcome, chargeFor } from "./charge"
import { payWithSavedMethod } from "./pay-with-saved-method"

const PATIENCE_MS = 5 * SECOND

export type ChargeSibsPaymentMethodInput = SibsChargeRequest & { order_id: string }

/** Charges what an order owes. It throws where nothing was tried, and gives a failure as a result. */
export async function chargeOrder(
  services: Services,
  { order_id, payment_method_id, expected_amount }: ChargeSibsPaymentMethodInput
): Promise<SibsCharge> {
  const { medusa } = services
  const { request, attempt, description } = await withOwingOrder(
    services,
    order_id,
    async (owing) => {
      refuseUnlessExpected(owing.owed, expected_amount)
      const payer = await medusa.readPayer("order", order_id)
      const method = await chargeableMethod(services, cleanId(payment_method_id), payer)
      return {
        ...(await begin(services, owing, method)),
        description: `#${owing.order.number}`,
      }
    }
  )

  await payWithSavedMethod(services, attempt, { holder: null, cause: "admin", description })
  await awaitOutcome(services, attempt.id, PATIENCE_MS)
  await settleNow(services, request.id)
  return viewCharge(services, attempt.id)
}

export async function viewCharge({ ledger }: Services, attemptId: string): Promise<SibsCharge> {
  const ended = await ledger.attempts.get(attemptId)
  const request = await ledger.requests.get(ended.request_id ?? "")
  const status = statusOf(ended)
  return {
    id: ended.id,
    status,
    amount: toEuros(ended.amount_cents),
    reason: status === "failed" ? ended.reason : null,
    message: status === "failed" ? describeFailedCharge(ended.reason) : null,
    pay_url: await ledger.settings.payUrl(request.token),
  }
}

async function chargeableMethod(
  { ledger }: Services,
  id: string,
  payer: Payer
): Promise<SavedMethod> {
  const saved = ownMethod(await ledger.savedMethods.find(id), payer.customer_id)
  const config = await ledger.settings.current()
  const credentials = payableCredentials(
    config,
    payer.sales_channel_id,
    SAVED_RULES_OF[saved.kind].method
  )
  const objection = whyUnusable(saved, { by: "merchant", credentialsId: credentials.id }, config)
  if (objection) throw refuseSavedMethod(objection)
  return saved
}

/** Writes the intent, on a link that the customer can pay at if the charge fails. */
async function begin(
  services: Services,
  owing: Owing,
  saved: SavedMethod
): Promise<{ request: PaymentRequest; attempt: Claimed<Attempt> }> {
  const { ledger, clock } = services
  const { ours, owed } = owing
  const now = clock.now()
  const seen = ours?.attempts ?? []
  // Asked before the intent as well, so that a refusal leaves no link for the customer to be told of.
  await ledger.charges.refuseWhileOpen(saved.id, seen, now)
  if (ours) refuseWhileBeingPaid(ours)

  const link =
    ours?.requests.find((one) => isOpen(one) && !one.cart_id && one.part_cents === null) ??
    (await createLink(services, owing, SAVED_RULES_OF[saved.kind].method, null))
  await ledger.requests.renewLink(link.id)
  const request = await ledger.requests.get(link.id)
  const wanted = {
    ...(await chargeFor(services, saved, owed, { by: "merchant", seen, now })),
    profile_id: accountOfChannel(await ledger.settings.current(), owing.order.sales_channel_id).id,
  }
  const how = { by: "admin", replacesReference: false, now } as const
  const attempt = await ledger.starts.beginAnother(request, wanted, how)
  if (!attempt) throw chargeStillOpen()
  return { request, attempt }
}

function refuseWhileBeingPaid(ours: LedgerFacts): void {
  const isPaying = (attempt: Attempt): boolean =>
    isLive(attempt) && RULES_OF[attempt.method].pace === "fast"
  if (ours.is_money_claimed || isUnderReview(ours) || ours.attempts.some(isPaying)) {
    const message = "The customer is paying this order, or may have paid it, so nothing was sent."
    throw notAllowed(message, "not_payable", { cause: "being_paid" })
  }
}

function statusOf({ state }: Attempt): SibsCharge["status"] {
  if (hasMoney(state)) return state === "paid" ? "paid" : "authorized"
  return isUndecided(state) ? "pending" : "failed"
}
