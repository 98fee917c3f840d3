export const SAVED_KINDS = ["mandate", "card_token", "card_agreement"] as const
export type SavedKind = (typeof SAVED_KINDS)[number]

/** `on_session`: for the customer's own purchases. `off_session`: the shop may charge it too. */
export const USAGES = ["on_session", "off_session"] as const
export type Usage = (typeof USAGES)[number]

export const SAVED_STATUSES = ["pending", "active", "suspended", "ended"] as const
export type SavedStatus = (typeof SAVED_STATUSES)[number]

/** `canceled`: at SIBS, or in the MB WAY app. `removed`: in the store. */
export const END_REASONS = ["not_approved", "failed", "expired", "canceled", "removed"] as const
export type EndReason = (typeof END_REASONS)[number]

export const CONSENT_SOURCES = ["checkout", "payment_page", "account"] as const
export type ConsentSource = (typeof CONSENT_SOURCES)[number]

export const SAVED_ID_PREFIX = "sibspm"
