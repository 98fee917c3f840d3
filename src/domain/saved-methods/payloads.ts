import type { FailureReason, Method } from "../shared/vocabulary"
import type { ConsentSource, EndReason, SavedKind, SavedStatus, Usage } from "./vocabulary"

/** Each is null where SIBS did not say. */
export type SibsSavedCard = {
  brand: "visa" | "mastercard" | "amex" | null
  last4: string | null
  exp_month: number | null
  exp_year: number | null
}

/** A way to pay that a customer has saved. */
export type SibsPaymentMethod = {
  id: string
  method: Method
  /** The provider of a session that pays with it. */
  provider_id: string
  /** `on_session`: for the customer's own purchases. `off_session`: the shop may charge it. */
  usage: Usage
  /** `pending`: it waits for approval in the MB WAY app. `suspended`: it may become active again. */
  status: SavedStatus
  end_reason: EndReason | null
  /** The customer can choose it in a checkout now. */
  can_pay: boolean
  masked_phone: string | null
  card: SibsSavedCard | null
  /** In euros, as the customer set it in the MB WAY app. */
  limit: number | null
  /** Its last day, as `yyyy-MM-dd`. */
  expires_on: string | null
  consented_at: string
}

export type SibsPaymentMethodResponse = { payment_method: SibsPaymentMethod }

export type SibsPaymentMethodListResponse = { payment_methods: SibsPaymentMethod[] }

export type SibsPaymentMethodDeleteResponse = {
  id: string
  object: "payment_method"
  deleted: boolean
}

/** `sales_channel_id` is for a publishable key whose channels have different SIBS accounts. */
export type SibsPaymentMethodRequest = {
  method: Method
  phone?: string
  usage: Usage
  sales_channel_id?: string
}

export type SibsAdminPaymentMethod = SibsPaymentMethod & {
  kind: SavedKind
  customer_id: string
  account_id: string
  account_name: string | null
  /** The shop can charge it now. */
  can_charge: boolean
  consent_source: ConsentSource
  /** When SIBS first showed it as usable. */
  approved_at: string | null
  removed_at: string | null
  /** It was removed, and SIBS has yet to take the cancellation. */
  owes_cancellation: boolean
  last_error: string | null
}

export type SibsAdminPaymentMethodListResponse = { payment_methods: SibsAdminPaymentMethod[] }

/** With `expected_amount`, it is refused if the order owes any other sum. */
export type SibsChargeRequest = { payment_method_id: string; expected_amount?: number }

export type SibsCharge = {
  /** The plugin's id of the transaction. */
  id: string
  /** `pending`: SIBS has not said yet, and an event will. */
  status: "paid" | "authorized" | "pending" | "failed"
  amount: number
  /** Why it failed, as a code and as a sentence. */
  reason: FailureReason | null
  message: string | null
  /** Where the customer can pay another way. */
  pay_url: string
}
