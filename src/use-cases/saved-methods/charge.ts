// What the shop's two ways to charge have in common.
import { setTimeout as sleep } from "node:timers/promises"

import { isUndecided } from "../../domain/attempts/states"
import { RULES_OF } from "../../domain/methods"
import { SAVED_RULES_OF } from "../../domain/saved-methods/kinds"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import type { Attempt } from "../../domain/shared/records"
import { after, SECOND } from "../../domain/shared/time"
import type { NewAttempt, ChargeConsent } from "../../modules/sibs"
import { checkNow } from "../check/check-attempt"
import type { Services } from "../services"
import { paidBy } from "./follow-choice"

export async function chargeFor(
  { ledger }: Services,
  saved: SavedMethod,
  amount_cents: number,
  consent: ChargeConsent
): Promise<NewAttempt> {
  const { method } = SAVED_RULES_OF[saved.kind]
  const { values } = await ledger.settings.current()
  const deadline = after(consent.now, RULES_OF[method].lifetimeMs(values))
  const plain = { is_hold: false, phone: null, entity: null, phoneLimit: null }
  const { account_id } = saved
  return paidBy(saved, { ...plain, account_id, method, amount_cents, deadline }, consent)
}

/** Asks Status until it has an outcome or the time is up, and gives the attempt as it then is. */
export async function awaitOutcome(
  services: Services,
  id: string,
  patienceMs: number
): Promise<Attempt> {
  const { ledger, clock } = services
  const end = after(clock.now(), patienceMs)
  for (let pauseMs = 50; ; pauseMs = Math.min(2 * pauseMs, 2 * SECOND)) {
    await checkNow(services, id, "poll")
    const attempt = await ledger.attempts.get(id)
    if (!isUndecided(attempt.state) || after(clock.now(), pauseMs) >= end) return attempt
    await sleep(pauseMs)
  }
}
