export type SibsErasureRequest = { customer_id: string } | { phone: string }

export type SibsErasure = {
  /** How many of the shopper's payments were found, and now hold no personal data. */
  payments: number
  /** How many stored notifications had personal data taken out. */
  notifications: number
}

export type SibsErasureResponse = { erasure: SibsErasure }

/** What an erasure would cover. */
export type SibsErasurePreview = {
  payments: number
  /** Their payment pages stop offering the phone of the address. */
  orders: number
  /** Those of the orders that a guest placed with the customer's e-mail address. */
  guest_orders: number
  /** Saved methods that have not ended, and that the erasure cancels. */
  payment_methods: number
}

export type SibsErasurePreviewResponse = { preview: SibsErasurePreview }
