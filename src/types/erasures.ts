export type SibsErasureRequest = { customer_id: string } | { phone: string }

export type SibsErasure = {
  /** How many of the shopper's payments were found, and now hold no personal data. */
  payments: number
  /** How many stored notifications had personal data taken out. */
  notifications: number
}

export type SibsErasureResponse = { erasure: SibsErasure }
