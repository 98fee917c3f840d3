import type { Method } from "../shared/vocabulary"

/** Whether an account's money is real. */
export type SibsMode = "live" | "test"

/** The settings that each account has of its own. `null` means not set. */
export type SibsAccountValues = {
  /** SPG's API base, with its prefix. */
  root_url: string | null
  terminal_id: string | null
  client_id: string | null
  /** It follows SIBS' own hosts. For any other, it starts as `test` on loopback, else as `live`. */
  mode: SibsMode
  multibanco_entity: string | null
  /** The origin of SIBS' card form. Unset, it follows `root_url`. */
  widget_url: string | null
  shared_terminal: boolean
  /**
   * Where the shopper's page leads back to. It may hold `{order_id}`, `{cart_id}` and
   * `{country_code}`. With none of them, `order_id` is added to its query.
   */
  return_url: string | null
  /** Where a shopper who has not paid goes back to. It takes the same placeholders. */
  cancel_url: string | null
  brand_name: string | null
  brand_logo_url: string | null
  /** As `#rrggbb`. */
  brand_color: string | null
  /** How a shopper reaches the shop: an e-mail address, a phone, a web address, or a few words. */
  brand_contact: string | null
  /** The sender of its e-mails, as `a@shop.example` or `Name <a@shop.example>`. */
  email_from: string | null
}

/** When shoppers may choose a method. Sums are in euros, and countries are two-letter codes. */
export type SibsMethodLimits = Partial<
  Record<Method, { min?: number; max?: number; countries?: string[] }>
>

/** The settings that can be read back: those of the store, and of its default account. */
export type SibsSettingValues = SibsAccountValues & {
  reference_lifetime_hours: number
  link_lifetime_hours: number
  retry_window_minutes: number
  cancel_unpaid_orders: boolean
  /** Whether a session may ask that its cart be paid before it becomes an order. */
  pay_first: boolean
  /** A change replaces the limits of all methods. */
  method_limits: SibsMethodLimits
  capture: "automatic" | "manual"
  /** `200_number` is sent as the number 200, and the others as text. */
  ack_status_code: "000" | "200" | "200_number"
  /** The address at which SIBS and shoppers reach this Medusa server. Unset, it is detected. */
  public_url: string | null
  /** Whether the plugin sends the shopper its e-mails. */
  emails: boolean
  /** Each of these three needs a contract with SIBS. */
  saved_cards: boolean
  mbway_mandates: boolean
  card_agreements: boolean
  /** Unpaid MB WAY requests that one phone may get in an hour, on live accounts. */
  mbway_hourly_limit: number
  retention_days: number
}

export type SibsSecrets = { bearer_token: string; webhook_key: string }

export type SibsSettingName = keyof SibsSettingValues | keyof SibsSecrets

export type SibsWebhookKey = {
  id: string
  /** The start of the key's SHA-256 hash. Null if this `encryptionKey` cannot open it. */
  fingerprint: string | null
  current: boolean
  /** Null for the key that a plugin option gives. */
  created_at: string | null
  last_used_at: string | null
}

export type SibsAccountState = {
  /** The host is SIBS' own, so `mode` cannot be chosen. */
  mode_fixed: boolean
  bearer_token_set: boolean
  webhook_key_set: boolean
  webhook_keys: SibsWebhookKey[]
  /** Still needed before payments can be taken and notified. */
  missing: SibsSettingName[]
  /** Saved secrets exist that this `encryptionKey` cannot open. */
  secrets_unreadable: boolean
}

/** `unconfirmed`: the database was copied, restored or moved, and no admin has said which. */
export type SibsIdentity = "original" | "unconfirmed" | "copy"

export type SibsSettings = SibsSettingValues &
  SibsAccountState & {
    /** To copy into SIBS' Backoffice. */
    webhook_url: string
    /** Fixed by plugin options. */
    locked: SibsSettingName[]
    identity: SibsIdentity
    /** The option `isCopy` marks the store as a copy. */
    identity_locked: boolean
  }

export type SibsSettingsResponse = { settings: SibsSettings }

export type SibsSettingsUpdate = Partial<SibsSettingValues & SibsSecrets>

export type SibsIdentityUpdate = { identity: "original" | "copy" }

/** A storefront, a terminal or both, for some sales channels. */
export type SibsAccount = SibsAccountValues &
  SibsAccountState & {
    /** `default` for the account of the settings, which serves every other sales channel. */
    id: string
    is_default: boolean
    /** Null for the default account. */
    name: string | null
    sales_channel_ids: string[]
    /** It has no credentials, and takes its payments on the default account's terminal. */
    uses_default_terminal: boolean
  }

export type SibsAccountResponse = { account: SibsAccount }

export type SibsAccountListResponse = { accounts: SibsAccount[] }

export type SibsAccountUpdate = Partial<
  SibsAccountValues &
    SibsSecrets & { name: string; sales_channel_ids: string[]; uses_default_terminal: boolean }
>

/** The body of a 400 from saving the settings or an account. */
export type SibsSettingsError = {
  type: "invalid_data"
  code: "invalid_settings"
  message: string
  errors: { field: string; code: string; message: string }[]
}

export type SibsConnectionTest = {
  ok: boolean
  result: "accepted" | "incomplete" | "credentials_rejected" | "unreachable" | "unexpected_reply"
  message: string
}

export type SibsPluginOptions = {
  /** Encrypts the saved secrets. Required in production; at least 16 characters. */
  encryptionKey?: string
  /** Keys that saved secrets may still be encrypted with. */
  previousEncryptionKeys?: string[]
  /** Hosts beside SIBS' own that `rootUrl` and `widgetUrl` may name. */
  allowedHosts?: string[]
  /** This store is a copy of another, so it changes no payment on a live account. */
  isCopy?: boolean
  /** The id of the store's own workflow that completes a paid cart. It is given `{ id }`. */
  completeCartWorkflow?: string
  rootUrl?: string
  terminalId?: string | number
  clientId?: string
  bearerToken?: string
  webhookKey?: string
  mode?: SibsMode
  multibancoEntity?: string | number
  referenceLifetimeHours?: number
  linkLifetimeHours?: number
  retryWindowMinutes?: number
  cancelUnpaidOrders?: boolean
  payFirst?: boolean
  methodLimits?: SibsMethodLimits
  capture?: "automatic" | "manual"
  ackStatusCode?: "000" | "200" | "200_number"
  widgetUrl?: string
  returnUrl?: string
  cancelUrl?: string
  publicUrl?: string
  brandName?: string
  brandLogoUrl?: string
  brandColor?: string
  brandContact?: string
  emailFrom?: string
  emails?: boolean
  savedCards?: boolean
  mbwayMandates?: boolean
  cardAgreements?: boolean
  mbwayHourlyLimit?: number
  sharedTerminal?: boolean
  retentionDays?: number
}
