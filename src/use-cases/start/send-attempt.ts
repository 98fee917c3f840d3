import { accountOfChannel, type Config, valuesForChannel } from "../../domain/accounts/config"
import { payableCredentials } from "../../domain/accounts/readiness"
import { phoneLimitOf } from "../../domain/attempts/retries"
import { reasonOfCode } from "../../domain/attempts/states"
import { RULES_OF } from "../../domain/methods"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { after } from "../../domain/shared/time"
import type { Cause, FailureReason, Method } from "../../domain/shared/vocabulary"
import type { Payer } from "../../domain/shopper/payer"
import type { Claimed, NewAttempt } from "../../modules/sibs"
import type { Checkout } from "../../spg/client"
import { SpgError } from "../../spg/errors"
import { CALLS_OF } from "../saved-methods/kinds"
import { payWithSavedMethod } from "../saved-methods/pay-with-saved-method"
import type { Services } from "../services"

const DECLINE_MESSAGES: Partial<Record<FailureReason, string>> = {
  phone_not_registered: "This phone number has no MB WAY. Use another number or another method.",
  phone_invalid: "SIBS did not accept this phone number. Check it, or use another method.",
  insufficient_funds: "The payment was declined for lack of funds. Use another method.",
}

export type Choice = { method: Method; phone: string | null; amount_cents: number }

/** The attempt that a choice makes, on the account of the payer's sales channel. */
export function attemptFor(
  config: Config,
  { sales_channel_id, customer_id }: Payer,
  choice: Choice,
  now: Date
): NewAttempt {
  const rules = RULES_OF[choice.method]
  const values = valuesForChannel(config, sales_channel_id)
  const credentials = payableCredentials(config, sales_channel_id, choice.method)
  return {
    ...choice,
    account_id: credentials.id,
    profile_id: accountOfChannel(config, sales_channel_id).id,
    buyer_id: customer_id,
    phoneLimit: phoneLimitOf(config, credentials.id),
    is_hold: rules.canHold && values.capture === "manual",
    deadline: after(now, rules.lifetimeMs(values)),
    phone: rules.needs === "phone" ? choice.phone : null,
    entity: rules.startsWith === "reference" ? values.multibanco_entity : null,
  }
}

export type Start = { payer: Payer; cause: Cause; description: string }

/**
 * Makes the calls that start a recorded attempt. Gives SIBS' refusal for the shopper, if it was a
 * definite one. After a lost reply the attempt stays pending, and Status tells what became of it.
 */
export async function sendAttempt(
  services: Services,
  attempt: Claimed<Attempt>,
  start: Start
): Promise<Error | null> {
  if (attempt.payment_method_id) {
    return payWithSavedMethod(services, attempt, { ...start, holder: start.payer.holder })
  }

  const { method, entity, deadline, save_as } = attempt
  const checkout = await services.spg.call(attempt.account_id, (client) =>
    client.createCheckout({
      merchantTransactionId: attempt.merchant_transaction_id ?? "",
      amountCents: attempt.amount_cents,
      description: start.description,
      method,
      hold: attempt.is_hold,
      cardHolder: (RULES_OF[method].needs === "billing_address" && start.payer.holder) || undefined,
      reference: entity ? { entity, deadline } : undefined,
      ...(save_as && CALLS_OF[save_as].checkoutFields),
    })
  )
  if (checkout instanceof SpgError) {
    return recordError(services, attempt, start.cause, "checkout", checkout)
  }
  await services.ledger.starts.recordCheckout(attempt, checkout.transaction_id, start.cause)

  const [subject, instructions] = await begin(services, attempt, checkout)
  if (instructions instanceof SpgError) {
    return recordError(services, attempt, start.cause, subject, instructions)
  }
  const call = subject ? ({ kind: "call", cause: start.cause, subject } as const) : null
  await services.ledger.starts.recordStarted(attempt, instructions, call, services.clock.now())
  return null
}

type Call = "checkout" | "purchase" | "generate" | null

/** What follows SIBS' checkout: the call that it takes, if any, and what the shopper is to be shown. */
async function begin(
  { spg, clock }: Services,
  attempt: Attempt,
  checkout: Checkout
): Promise<[Call, Partial<Attempt> | SpgError]> {
  const until = (time?: string | null): Date => (time ? new Date(time) : attempt.deadline)

  switch (RULES_OF[attempt.method].startsWith) {
    case "form": {
      const { form_context, signature, expires_at } = checkout
      return [null, { form_context, form_signature: signature, deadline: until(expires_at) }]
    }
    case "push": {
      const reply = await spg.call(attempt.account_id, (client) =>
        client.sendPush(checkout, attempt.phone ?? "")
      )
      // The shopper's minutes run from now.
      const deadline = after(clock.now(), attempt.deadline.getTime() - attempt.created_at.getTime())
      return ["purchase", reply instanceof SpgError ? reply : { deadline }]
    }
    case "reference": {
      const reply = await spg.call(attempt.account_id, (client) =>
        client.generateReference(checkout)
      )
      if (reply instanceof SpgError) return ["generate", reply]
      const { entity, reference = null, expires_at } = reply.reference ?? {}
      return [
        "generate",
        { entity: entity ?? attempt.entity, reference, deadline: until(expires_at) },
      ]
    }
  }
}

async function recordError(
  { ledger, clock }: Services,
  attempt: Claimed<Attempt>,
  cause: Cause,
  subject: Call,
  error: SpgError
): Promise<Error | null> {
  const call = { kind: "call", cause, subject, code: error.code, error: error.message } as const
  if (error.outcome === "unknown") {
    // Without the checkout's signature nothing can be paid, so the shopper need not wait.
    const end = subject === "checkout" ? ({ to: "failed", reason: "not_started" } as const) : null
    await ledger.starts.recordFailure(attempt, { call, end, isTold: false }, clock.now())
    return null
  }

  const reason = reasonOfCode(error.code, "declined")
  const isDecline = error.fault === "declined" && subject === "purchase"
  const end = isDecline
    ? ({ to: "declined", reason } as const)
    : ({ to: "failed", reason: "technical" } as const)
  await ledger.starts.recordFailure(attempt, { call, end, isTold: true }, clock.now())

  return error.fault === "declined"
    ? notAllowed(
        DECLINE_MESSAGES[reason] ?? `The payment could not be started. ${error.message}`,
        reason,
        { cause: "by_sibs", error: error.message }
      )
    : notAllowed(
        `The payment could not be started, and nothing was charged. ${error.message}`,
        "sibs_unavailable",
        { cause: "by_sibs", error: error.message }
      )
}
