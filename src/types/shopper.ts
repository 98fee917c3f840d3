import type { FailureReason, Method, TransactionState } from "../domain/vocabulary"

export type SibsCardForm = {
  script_url: string
  form_context: string
  signature: string
}

/** One try to pay, as the shopper may see it. */
export type SibsShopperAttempt = {
  method: Method
  state: TransactionState
  reason: FailureReason | null
  amount: number
  expires_at: string
  masked_phone: string | null
  /** Null until SIBS has issued the reference. */
  entity: string | null
  reference: string | null
  /** What SIBS' card form needs, while the try is live. */
  card_form: SibsCardForm | null
}

export type SibsShopperPayment = {
  /**
   * `preparing`: there is no order yet. `requires_action`: the shopper must start a try.
   * `pending`: a try is live. `review`: money arrived that the shop must look at.
   * `closed`: the order no longer takes payment.
   */
  status: "preparing" | "requires_action" | "pending" | "authorized" | "paid" | "review" | "closed"
  order_id: string | null
  order_display_id: number | null
  amount: number
  currency_code: "eur"
  /** The method of the try on show, or else the one chosen at checkout. */
  method: Method
  attempt: SibsShopperAttempt | null
  /** The methods that a new try may use. Empty when no try can be made. */
  methods: Method[]
  retries_left: number
  /** When the order stops waiting, unless another try is made. */
  retry_until: string | null
  pay_url: string
  return_url: string | null
}

export type SibsShopperPaymentResponse = { payment: SibsShopperPayment }

/** Without `method`, the last one is used again. Without `phone`, so is the last phone. */
export type SibsRetryRequest = { method?: Method; phone?: string }
