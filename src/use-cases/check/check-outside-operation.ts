import { valuesFor } from "../../domain/accounts/config"
import { reportsFailure } from "../../domain/attempts/states"
import type { OutsideOperation } from "../../domain/shared/records"
import { elapsedMs, HOUR } from "../../domain/shared/time"
import { backoff, type Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import type { Services } from "../services"

/** After this long with no outcome from Status, the notification alone is worth a person's look. */
const PATIENCE_MS = HOUR

/** Asks Status about a capture, refund or cancellation that we did not make, and lists it. */
export async function checkOutsideOperation(
  { ledger, spg, clock }: Services,
  known: Claimed<OutsideOperation>
): Promise<void> {
  const reply = await spg.status(known)
  const report = reply instanceof SpgError ? null : reply
  if (report && reportsFailure(report.outcome)) {
    return ledger.outsideOperations.putBack(known, { due: null })
  }

  // Status may not know operations at all, and that speaks neither for nor against this one.
  const isAllWeWillHear = reply instanceof SpgError ? reply.fault === "not_found" : reply.succeeded
  const now = clock.now()
  if (!isAllWeWillHear && elapsedMs(known.created_at, now) < PATIENCE_MS) {
    const later = { error: report?.word ?? "No answer.", due: backoff(now, HOUR / 12) }
    return ledger.outsideOperations.putBack(known, later)
  }

  const made = {
    ...known,
    kind: report?.operation ?? known.kind,
    amount_cents: report?.amount_cents ?? known.amount_cents,
    original_spg_transaction_id:
      report?.original_transaction_id ?? known.original_spg_transaction_id,
  }
  const { shared_terminal } = valuesFor(await ledger.settings.current(), known.account_id)
  await ledger.outsideOperations.raiseProblem(known, made, shared_terminal)
}
