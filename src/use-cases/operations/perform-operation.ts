import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { unsent, type Verdict } from "../../domain/operations/answers"
import { type OperationIntent, restOf } from "../../domain/operations/intents"
import { formatCents, toEuros } from "../../domain/shared/money"
import type { Attempt, Operation } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { Services } from "../services"
import { lookUpOperation, sendOperation } from "./ask-sibs"

/**
 * Carries out an intent while its caller waits, in several calls if the money lies in several
 * captures. It throws unless all of it went through; the workers finish what is then left open.
 */
export async function performOperation(
  services: Services,
  attempt: Attempt,
  intent: OperationIntent
): Promise<void> {
  const { ledger, clock } = services
  const whyBlocked = whyLiveCallsBlocked(await ledger.settings.current(), attempt.account_id)
  const own: string[] = []

  try {
    for (let rest = intent; rest.cents > 0;) {
      const operation = await ledger.operations.begin(attempt.id, rest, clock.now())
      own.push(operation.id)

      const reply = whyBlocked
        ? unsent(whyBlocked)
        : await sendOperation(services, attempt, operation)
      const is_late = reply.state === "sent"
      const isLost = is_late && reply.fault !== null
      const verdict = isLost ? await lookUpOperation(services, attempt, operation) : reply
      const answer = { from: "reply", verdict, is_late, is_unsent: !!whyBlocked } as const
      await ledger.operations.recordAnswer(operation, attempt, answer, clock.now())
      if (verdict.state !== "succeeded") throw failureOf(operation, verdict)
      rest = restOf(rest, operation)
    }
  } catch (error) {
    // Medusa drops the record that asked, and keeps the one that a problem is about.
    if (!intent.problemId) await ledger.operations.unbind(own)
    throw error
  }
}

function failureOf({ kind, amount_cents }: Operation, { state, message }: Verdict): Error {
  const subject = `The ${kind} of ${formatCents(amount_cents)}`
  const details = { operation: kind, amount: toEuros(amount_cents), reason: message ?? "" }
  return state === "refused"
    ? notAllowed(`${subject} was not made. ${message}`, "operation_refused", details)
    : notAllowed(
        `${subject} was sent, but SIBS has not confirmed it. Do not repeat it: it will show here once SIBS does, or else under SIBS → Problems.`,
        "operation_unconfirmed",
        details
      )
}
