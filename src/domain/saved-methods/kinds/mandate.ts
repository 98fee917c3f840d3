import { maskPhone } from "../../shopper/phone"
import type { SavedRules } from "./rules"

/** An MB WAY Authorised Payment. The shopper approves it once, in a request of its own. */
export const mandate: SavedRules = {
  method: "mbway",
  setting: "mbway_mandates",
  usages: ["on_session", "off_session"],
  isCharge: true,
  paysAtCheckout: true,
  savedBy: ({ phone }) =>
    phone ? { status: "pending", phone, masked_phone: maskPhone(phone) } : null,
}
