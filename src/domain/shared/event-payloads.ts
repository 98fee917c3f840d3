import type { SibsMode } from "../accounts/settings"
import type { SibsPaymentMethod } from "../saved-methods/payloads"
import type { SibsOrderFields } from "./order-number"
import type { DateSource, FailureReason, Method, MovementKind, ProblemKind } from "./vocabulary"

export type SibsPaymentEvent = {
  /** The same whenever a crash repeats the event. */
  id: string
  order_id: string | null
  order_display_id: number | null
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string | null
  /** Medusa's payment, once there is one. */
  payment_id: string | null
  /** SIBS' id. Null where no attempt has reached SIBS. */
  transaction_id: string | null
  method: Method
  /** Only where a saved payment method pays. */
  payment_method_id?: string
  amount: number
  /** What the order still owes. Money that is held counts as paid. */
  outstanding_amount: number
  currency_code: "eur"
  mode: SibsMode
  pay_url: string | null
  /** Only until it is paid, where the merchant asked for no e-mail or has withdrawn the request. */
  no_notification?: true
}

export type SibsOrderPaidEvent = {
  /** The same whenever a crash repeats the event. */
  id: string
  order_id: string
  order_display_id: number
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string
  /** `test` if any test money is on the order. */
  mode: SibsMode
}

export type SibsPaymentPendingEvent = SibsPaymentEvent & {
  entity: string | null
  reference: string | null
  masked_phone: string | null
  expires_at: string | null
}

export type SibsPaymentEndedEvent = SibsPaymentEvent & {
  reason: FailureReason | null
  /** Until when the shopper can try again at `pay_url`. Null if there is no such window. */
  retry_until: string | null
}

export type SibsNotificationReceivedEvent = {
  id: string
  notification_id: string
  transaction_id: string | null
}

export type SibsProblemOpenedEvent = {
  id: string
  kind: ProblemKind
  message: string
  order_id: string | null
  order_display_id: number | null
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string | null
  transaction_id: string | null
  /** Set where a problem that was closed has opened again, under the same `id`. */
  reopened_at?: string
}

export type SibsPaymentMethodEvent = {
  /** The same whenever a crash repeats the event. */
  id: string
  payment_method_id: string
  customer_id: string
} & Pick<SibsPaymentMethod, "method" | "usage" | "status" | "end_reason" | "limit" | "expires_on">

/** One time that money moved. Its date, kind and amount never change. */
export type SibsMovement = SibsOrderFields & {
  id: string
  happened_at: string
  /** `noticed`: the money may have moved earlier. SIBS gave no date, or one in a month that had ended. */
  date_source: DateSource
  kind: MovementKind
  /** In `currency_code`. Positive towards the merchant. */
  amount: number
  currency_code: string
  method: Method
  reference: string | null
  /** SIBS' id of the payment, and the id that we gave SIBS for it. */
  transaction_id: string | null
  merchant_transaction_id: string | null
  /** The same for the capture or refund, where it is about one and SIBS has them. */
  operation_transaction_id: string | null
  operation_merchant_transaction_id: string | null
  /** The plugin's id of the payment. */
  sibs_transaction_id: string
  /** The movement that a reversal undoes. Null where it undoes all the captures of a hold. */
  reverses_id: string | null
  account_id: string
  account_name: string | null
  mode: SibsMode
  /** When it was recorded. */
  created_at: string
}

/** Each event's name, with its data. */
export type SibsEvents = {
  "sibs.notification.received": SibsNotificationReceivedEvent
  "sibs.payment.pending": SibsPaymentPendingEvent
  /** Once, before a reference or a link runs out. */
  "sibs.payment.expiring": SibsPaymentPendingEvent
  "sibs.payment.authorized": SibsPaymentEvent
  "sibs.payment.paid": SibsPaymentEvent
  "sibs.payment.failed": SibsPaymentEndedEvent
  "sibs.payment.expired": SibsPaymentEndedEvent
  /** Its `amount` is that of the refund. */
  "sibs.payment.refunded": SibsPaymentEvent
  /** Money moved. A payment's movements add up to what SIBS keeps of it. */
  "sibs.movement.recorded": Omit<SibsMovement, "order_is_draft">
  /** The order owes nothing any more. Once an order. */
  "sibs.order.paid": SibsOrderPaidEvent
  /** A saved method is new, or its status, limit or expiry has changed. */
  "sibs.payment_method.updated": SibsPaymentMethodEvent
  "sibs.problem.opened": SibsProblemOpenedEvent
}
