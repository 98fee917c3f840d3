import { expiry } from "../../../domain/saved-methods/life"
import type { SavedCalls } from "./calls"

/** SIBS has no call to ask about a saved card or to end one, so only its date can be looked at. */
export const lookAtExpiry: SavedCalls["look"] = ({ ledger, clock }, { id }) =>
  ledger.savedMethods.change(id, (known) => expiry(known, clock.now()))
