export const TEST_PHONES = {
  /** Has no MB WAY: the purchase is refused at once with E0506. */
  notRegistered: "351#910000506",
  /** Has no MB WAY: the purchase answers Pending, and E0506 shows only in Status. */
  notRegisteredLater: "351#910001506",
} as const

export const TEST_CARDS = {
  frictionless: "4111111111111111",
  declined: "4000000000000002",
  challenge: "4000000000003220",
} as const
