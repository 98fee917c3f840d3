import type { SibsCharge, SibsPaymentMethod } from "../domain/saved-methods/payloads"
import type { SibsOrderFields } from "../domain/shared/order-number"
import type { Method } from "../domain/shared/vocabulary"
import type { SibsBuyer } from "../domain/shopper/payer"
import type { SibsShopperAttempt, SibsShopperPayment } from "../domain/shopper/payment"

export type { SibsBuyer, SibsOrderFields }

/** What the shopper's page shows for an order, without the means to pay by card. */
export type SibsOrderPayment = Omit<SibsShopperPayment, "attempt"> & {
  attempt: Omit<SibsShopperAttempt, "card_form"> | null
  /** What SIBS said, where it refused to start that attempt or has not confirmed that it did. */
  start_error: string | null
}

/** What can be done about an order's money. Amounts are in euros. */
export type SibsOrderStanding = {
  outstanding_amount: number
  /** It is in euros, stands, and owes something. */
  can_request: boolean
  /** It has an open link or reference. */
  can_withdraw: boolean
  /** It owes something, e-mails are on, and it has an address and no `no_notification`. */
  can_email: boolean
  /** The methods that its region offers, and that it has the details for. */
  methods: Method[]
  /** Those of its customer's saved methods that the shop can charge it to. */
  payment_methods: SibsPaymentMethod[]
  /** What SIBS still holds for it, by our id of each transaction. */
  held: { id: string; amount: number }[]
  /** What was recorded as paid another way, by Medusa's id of each payment. */
  paid_elsewhere: { id: string; amount: number; note: string }[]
  /** References that it no longer wants, and that can be paid until SIBS has withdrawn them. */
  payable_references: { entity: string | null; reference: string; amount: number }[]
}

export type SibsOrderPaymentResponse = {
  /** Null until the order has been asked for money through SIBS. */
  payment: SibsOrderPayment | null
  /** Null if there is no such order. */
  order: SibsOrderStanding | null
}

/** With no `method`, only the link is made. With no `amount`, it asks for all that is owed. */
export type SibsPaymentRequestInput = {
  method?: Method
  phone?: string
  amount?: number
  /** It is refused if it would ask for any other sum. */
  expected_amount?: number
  /** No e-mail is sent about it: not now, no reminder, and none at its end. */
  no_notification?: boolean
}

export type SibsChargeResponse = SibsOrderPaymentResponse & { charge: SibsCharge }

/** With `expected_amount`, it is refused if the order owes any other sum. */
export type SibsPaidElsewhereRequest = { note: string; expected_amount?: number }

export type SibsUnpaidOrder = {
  order_id: string
  order_display_id: number
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string
  order_is_draft: boolean
  buyer: SibsBuyer | null
  /** The newest Multibanco reference that can be paid, if there is one. */
  entity: string | null
  reference: string | null
  /** Until when that reference can be paid, or else the request or link. Null if none is open. */
  expires_at: string | null
  outstanding_amount: number
  shipped: boolean
}

export type SibsUnpaidOrderListResponse = {
  orders: SibsUnpaidOrder[]
  count: number
  /** Only the newest 10,000 unpaid orders were looked at. */
  count_capped: boolean
  /** A search by buyer stopped short of the oldest orders, which may match too. */
  search_capped?: boolean
  offset: number
  limit: number
}
