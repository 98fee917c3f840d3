import type { SavedMethod } from "../../../domain/saved-methods/saved-method"
import type { Attempt } from "../../../domain/shared/records"
import type { Cause, FailureReason } from "../../../domain/shared/vocabulary"
import type { Payer } from "../../../domain/shopper/payer"
import type { Claimed } from "../../../modules/sibs"
import type { CheckoutInput, Intent } from "../../../spg/bodies"
import type { SpgError } from "../../../spg/errors"
import type { Services } from "../../services"

/** A recorded attempt, with the method that is to pay it. */
export type Payment = {
  attempt: Claimed<Attempt>
  intent: Intent
  method: SavedMethod
  secret: string
  customerName: string
  holder: Payer["holder"]
  cause: Cause
}

/** Why an attempt did not start. `charge` is the one call that can have moved money. */
export type Setback =
  { call: "inquiry" | "checkout" | "charge"; error: SpgError } | { reason: FailureReason }

/** How one kind of saved method is set up, followed, used and ended at SIBS. */
export type SavedCalls = {
  /** What a checkout adds in order to save one. */
  checkoutFields: Partial<CheckoutInput>
  /** Brings our record up to date, as before each use. */
  look: (services: Services, method: SavedMethod) => Promise<SavedMethod | SpgError>
  /** Sends what is owed on it, and says why if that did not get through. */
  sendOwed?: (
    services: Services,
    method: SavedMethod,
    customerName: string
  ) => Promise<Error | null>
  /** Gives what the started attempt is to record. */
  pay: (services: Services, payment: Payment) => Promise<{ started: Partial<Attempt> } | Setback>
}
