import { SpgError } from "../../../spg/errors"
import type { SavedCalls } from "./calls"
import { lookAtExpiry } from "./cards"

export const cardAgreement: SavedCalls = {
  // The one type that is known to begin with an order's own amount.
  checkoutFields: { agreement: "RCRR" },
  look: lookAtExpiry,

  async pay({ ledger, spg, clock }, { attempt, intent, method, secret }) {
    if (!(await ledger.charges.markSent(attempt, clock.now()))) return { reason: "method_inactive" }
    const began = method.asked_at ?? method.consented_at
    const reply = await spg.call(attempt.account_id, (client) =>
      client.chargeAgreement({ ...intent, targetId: secret }, began)
    )
    if (reply instanceof SpgError) return { call: "charge", error: reply }

    // Status of the first payment would read as paid, whatever became of this charge.
    const { transaction_id: id } = reply
    return { started: id && id !== secret ? { spg_transaction_id: id } : {} }
  },
}
