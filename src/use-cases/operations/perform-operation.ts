import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import type { OperationIntent } from "../../domain/operations/intents"
import { formatCents } from "../../domain/shared/money"
import type { Attempt, Operation } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { after, SECOND } from "../../domain/shared/time"
import type { Services } from "../services"
import { changesOf, lookUpOperation, sendOperation, unsent, type Verdict } from "./ask-sibs"

/**
 * Carries out an intent while its caller waits, in several calls if the money lies in several
 * captures. It throws unless all of it went through; the workers finish what is then left open.
 */
export async function performOperation(
  services: Services,
  attempt: Attempt,
  intent: Omit<OperationIntent, "attemptId">,
  settledIds: readonly string[] = []
): Promise<void> {
  const { ledger, clock } = services
  const whyBlocked = whyLiveCallsBlocked(await ledger.settings.current(), attempt.account_id)
  const own: string[] = []

  try {
    for (let cents = intent.cents; cents > 0;) {
      const rest = { ...intent, attemptId: attempt.id, cents }
      const operation = await ledger.operations.begin(rest, [...settledIds, ...own], clock.now())
      own.push(operation.id)

      const reply = whyBlocked
        ? unsent(whyBlocked)
        : await sendOperation(services, attempt, operation)
      const isLost = reply.state === "sent" && reply.fault !== null
      const verdict = isLost ? await lookUpOperation(services, attempt, operation) : reply
      const changes = {
        ...changesOf(verdict),
        ...(whyBlocked && { sent_at: null }),
        outcome_was_late: reply.state === "sent",
        record_claimed_at: clock.now(),
      }
      await ledger.operations.putBack(operation, changes, after(clock.now(), SECOND / 2))

      if (verdict.state !== "succeeded") {
        throw verdict.state === "refused"
          ? notAllowed(describe(operation, verdict))
          : notAllowed(describe(operation, verdict), "operation_unconfirmed")
      }
      cents -= operation.amount_cents
    }
  } catch (error) {
    // Medusa drops the record that asked, and keeps the one that a problem is about.
    if (!intent.problemId) await ledger.operations.unbind(own)
    throw error
  }
}

function describe({ kind, amount_cents }: Operation, verdict: Verdict): string {
  const subject = `The ${kind} of ${formatCents(amount_cents)}`
  return verdict.state === "refused"
    ? `${subject} was not made. ${verdict.message}`
    : `${subject} was sent, but SIBS has not confirmed it. Do not repeat it: it will show here once SIBS does, or else under SIBS → Problems.`
}
