import { reasonOfCode } from "../../domain/attempts/states"
import { describeFailedCharge, reasonNotToCharge } from "../../domain/saved-methods/charges"
import { ERROR_TEXTS } from "../../domain/shared/error-texts"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { AttemptState, FailureReason } from "../../domain/shared/vocabulary"
import type { Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import type { Services } from "../services"
import { CALLS_OF } from "./kinds"
import type { Payment, SavedCalls, Setback } from "./kinds/calls"
import { customerNameOrRemove } from "./remove-method"

type Start = Pick<Payment, "holder" | "cause"> & { description: string }

/** Makes the calls of a recorded attempt that a saved method pays. Gives a definite refusal. */
export async function payWithSavedMethod(
  services: Services,
  attempt: Claimed<Attempt>,
  start: Start
): Promise<Error | null> {
  const { ledger, clock } = services
  const { cause } = start
  const result = await send(services, attempt, start)
  if ("started" in result) {
    const call = attempt.is_charge ? ({ kind: "call", cause, subject: "charge" } as const) : null
    await ledger.starts.recordStarted(attempt, result.started, call, clock.now())
    return null
  }

  const end = endOf(result)
  const call =
    "error" in result
      ? { subject: result.call, code: result.error.code, error: result.error.message }
      : { subject: "inquiry", error: describeFailedCharge(result.reason) }
  // The merchant's charge has no shopper to read the reply, so its failure is an event.
  const isTold = end !== null && cause !== "admin"
  const failure = { call: { kind: "call", cause, ...call }, end, isTold } as const
  await ledger.starts.recordFailure(attempt, failure, clock.now())
  if (!end) return null

  await ledger.savedMethods.wake([attempt.payment_method_id ?? ""])
  const code = end.reason === "technical" ? "sibs_unavailable" : end.reason
  return notAllowed(`${describeFailedCharge(end.reason)} Use another way to pay.`, code)
}

async function send(
  services: Services,
  attempt: Claimed<Attempt>,
  { description, ...start }: Start
): ReturnType<SavedCalls["pay"]> {
  const { savedMethods } = services.ledger
  const known = await savedMethods.get(attempt.payment_method_id ?? "")
  const customerName = await customerNameOrRemove(services, known)
  if (!customerName) return { reason: "method_inactive" }

  const calls = CALLS_OF[known.kind]
  const method = await calls.look(services, known)
  if (method instanceof SpgError) return { call: "inquiry", error: method }
  const reason = reasonNotToCharge(method)
  if (reason) return { reason }

  const secret = await savedMethods.secretOf(method.id)
  if (!secret) {
    return { call: "inquiry", error: new SpgError("credentials", ERROR_TEXTS.method_unreadable) }
  }
  const intent = {
    merchantTransactionId: attempt.merchant_transaction_id ?? "",
    amountCents: attempt.amount_cents,
    description,
  }
  return calls.pay(services, { ...start, attempt, intent, method, secret, customerName })
}

/** Null where SIBS may have taken the money, so that Status has to tell. */
function endOf(setback: Setback): { to: AttemptState; reason: FailureReason } | null {
  if ("reason" in setback) return { to: "failed", reason: setback.reason }
  const { call, error } = setback
  if (call === "charge" && error.outcome === "unknown") return null
  return call === "charge" && error.fault === "declined"
    ? { to: "declined", reason: reasonOfCode(error.code, "declined") }
    : { to: "failed", reason: "technical" }
}
