import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import type { Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import type { Services } from "../services"
import { CALLS_OF } from "./kinds"
import { customerNameOrRemove } from "./remove-method"

/** A worker's look at a saved method: how it stands at SIBS, and then what is still owed on it. */
export async function followMethod(
  services: Services,
  claimed: Claimed<SavedMethod>
): Promise<void> {
  const { look, sendOwed } = CALLS_OF[claimed.kind]
  const customerName = await customerNameOrRemove(services, claimed)
  const seen = await look(services, claimed)
  const [method, fault] = seen instanceof SpgError ? [claimed, seen] : [seen, null]

  const error = (await sendOwed?.(services, method, customerName ?? "")) ?? fault
  await services.ledger.savedMethods.putBack(claimed, error?.message ?? null, services.clock.now())
}
