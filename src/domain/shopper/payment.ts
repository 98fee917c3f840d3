import type { SibsMode } from "../accounts/settings"
import type { SibsCartObstacle } from "../carts/obstacles"
import type { FailureReason, Method, AttemptState } from "../shared/vocabulary"
import type { Language } from "./language"

export type { SibsCartObstacle }

export type SibsCardForm = {
  script_url: string
  form_context: string
  signature: string
}

/** One attempt to pay, as the shopper may see it. */
export type SibsShopperAttempt = {
  method: Method
  state: AttemptState
  reason: FailureReason | null
  amount: number
  expires_at: string
  /** SIBS is known to have sent the request, issued the reference or opened the form. */
  is_started: boolean
  masked_phone: string | null
  /** Null until SIBS has issued the reference. */
  entity: string | null
  reference: string | null
  /** What SIBS' card form needs, while the attempt is live. */
  card_form: SibsCardForm | null
}

/** How the shop presents itself. */
export type SibsBrand = {
  name: string | null
  logo_url: string | null
  /** As `#rrggbb`. */
  color: string | null
  /** How to reach the shop, as the merchant typed it. */
  contact: string | null
}

/** What `status` alone would hide. New ones can come with any release. */
export type SibsStatusDetail =
  /** SIBS has reported a payment, and has yet to confirm it. */
  | "confirming"
  /** The shop has the money, and there is no order for it. */
  | "no_order"
  /** The shop has the money, and the order is cancelled. */
  | "order_canceled"
  /** The order is paid, and the shop has `unplaced_amount` besides. */
  | "paid_twice"
  /** The shop has put this cart's money on an order that was placed another way. */
  | "attached"
  /** The shop has settled the money with the shopper, outside this payment. */
  | "dealt_with"
  /** All of the money has gone back. */
  | "returned"
  /** The order still owes, and this page no longer takes payment for it. */
  | "link_expired"
  /** A newer checkout or link has taken its place. */
  | "replaced"

export type SibsShopperPayment = {
  /**
   * `preparing`: there is no order yet. `requires_action`: the shopper must start an attempt.
   * `pending`: an attempt is live. `review`: money arrived that the shop must look at.
   * `closed`: the order no longer takes payment.
   */
  status: "preparing" | "requires_action" | "pending" | "authorized" | "paid" | "review" | "closed"
  status_detail: SibsStatusDetail | null
  order_id: string | null
  order_display_id: number | null
  /** The shop's own number (`custom_display_id`), or else Medusa's. */
  order_number: string | null
  cart_id: string | null
  /** A cart is being paid, and becomes an order once it is. */
  pay_first: boolean
  /** What the attempt on show asks for, or else what the next one would. */
  amount: number
  next_amount: number
  /** What the order or cart still owes, and what this link has paid so far. */
  outstanding_amount: number
  paid_amount: number
  /** What the shop has that is on no order, and what it has refunded or released. */
  unplaced_amount: number
  returned_amount: number
  currency_code: "eur"
  mode: SibsMode
  /** The method of the attempt on show, or else the one chosen at checkout. */
  method: Method
  attempt: SibsShopperAttempt | null
  /** Earlier attempts that can still be paid, or may turn out to have been. Warn of each. */
  open_attempts: SibsShopperAttempt[]
  /** The methods that a new attempt may use. Empty when no attempt can be made. */
  methods: Method[]
  /** Masked: where an MB WAY request goes if no `phone` is given. */
  offered_phone: string | null
  /**
   * `chosen`: a retry with nothing typed pays with the method that the customer chose. `charged`: the
   * attempt needs no approval. `offered`: an MB WAY retry may have `save`. `saving`: it is asked for.
   */
  saved_method: "chosen" | "charged" | "offered" | "saving" | null
  blocked: SibsCartObstacle | null
  can_cancel: boolean
  retries_left: number
  /** When the order stops waiting, unless another attempt is made. */
  retry_until: string | null
  pay_url: string
  /** The shop's thank-you page: only for a shopper who has paid, or has a reference to pay. */
  return_url: string | null
  /** Where any other shopper goes back to. */
  cancel_url: string | null
  /** The language that the storefront passed, if it is one that the page speaks. */
  lang: Language | null
  brand: SibsBrand
  /** A sentence in `lang` for the shop's page of an unpaid order, such as its reference. */
  notice: string | null
  /** Give it back as `?after=` to be answered once something has changed. */
  revision: string
}

export type SibsShopperPaymentResponse = { payment: SibsShopperPayment }

/** Without `method`, the last one is used again. Without `phone`, so is the last phone. */
export type SibsRetryRequest = { method?: Method; phone?: string; save?: boolean }

/** The methods that a cart may use, as it stands. */
export type SibsMethodListResponse = { methods: { method: Method; provider_id: string }[] }
