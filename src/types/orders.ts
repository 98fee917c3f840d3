import type { SibsShopperAttempt, SibsShopperPayment } from "./shopper"

/** What the shopper's page shows for an order, without the means to pay by card. */
export type SibsOrderPayment = Omit<SibsShopperPayment, "attempt"> & {
  attempt: Omit<SibsShopperAttempt, "card_form"> | null
}

/** Null for an order that is not paid through SIBS. */
export type SibsOrderPaymentResponse = { payment: SibsOrderPayment | null }
