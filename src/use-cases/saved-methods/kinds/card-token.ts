import { ending } from "../../../domain/saved-methods/life"
import { SpgError } from "../../../spg/errors"
import type { SavedCalls } from "./calls"
import { lookAtExpiry } from "./cards"

const UNKNOWN_TOKEN_CODE = "12.110.1201"

export const cardToken: SavedCalls = {
  checkoutFields: { saveCard: true },
  look: lookAtExpiry,

  async pay({ ledger, spg }, { attempt, intent, method, secret, holder, cause }) {
    const checkout = await spg.call(attempt.account_id, (client) =>
      client.createCheckout({
        ...intent,
        method: attempt.method,
        hold: attempt.is_hold,
        cardHolder: holder ?? undefined,
        // The form needs no login, so it offers the one card that its owner has just chosen.
        cardTokens: [secret],
      })
    )
    if (checkout instanceof SpgError) {
      if (checkout.code !== UNKNOWN_TOKEN_CODE) return { call: "checkout", error: checkout }
      await ledger.savedMethods.change(method.id, (known) => ending(known, "canceled"))
      return { reason: "method_inactive" }
    }

    const { transaction_id, form_context, signature, expires_at } = checkout
    await ledger.starts.recordCheckout(attempt, transaction_id, cause)
    const deadline = expires_at ? new Date(expires_at) : attempt.deadline
    return { started: { form_context, form_signature: signature, deadline } }
  },
}
