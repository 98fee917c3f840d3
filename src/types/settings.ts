/** The settings that can be read back. `null` means not set. */
export type SibsSettingValues = {
  /** SPG's API base, with its prefix. */
  root_url: string | null
  terminal_id: string | null
  client_id: string | null
  multibanco_entity: string | null
  reference_lifetime_hours: number
  retry_window_minutes: number
  cancel_unpaid_orders: boolean
  capture: "automatic" | "manual"
  ack_status_code: "000" | "200"
  /** The origin of SIBS' card form. Unset, it follows `root_url`. */
  widget_url: string | null
  /** Where the shopper's page leads back to. `order_id` is added to its query. */
  return_url: string | null
  /** The address at which SIBS and shoppers reach this Medusa server. Unset, it is detected. */
  public_url: string | null
  shared_terminal: boolean
  retention_days: number
}

export type SibsSettingName = keyof SibsSettingValues | "bearer_token" | "webhook_key"

export type SibsWebhookKey = {
  id: string
  /** The start of the key's SHA-256 hash. Null if this `encryptionKey` cannot open it. */
  fingerprint: string | null
  current: boolean
  /** Null for the key that a plugin option gives. */
  created_at: string | null
  last_used_at: string | null
}

export type SibsSettings = SibsSettingValues & {
  bearer_token_set: boolean
  webhook_key_set: boolean
  webhook_keys: SibsWebhookKey[]
  /** To copy into SIBS' Backoffice. */
  webhook_url: string
  /** Fixed by plugin options. */
  locked: SibsSettingName[]
  /** Still needed before payments can be taken and notified. */
  missing: SibsSettingName[]
  /** Saved secrets exist that this `encryptionKey` cannot open. */
  secrets_unreadable: boolean
}

export type SibsSettingsResponse = { settings: SibsSettings }

export type SibsSettingsUpdate = Partial<
  SibsSettingValues & { bearer_token: string; webhook_key: string }
>

/** The body of a 400 from `POST /admin/sibs/settings`. */
export type SibsSettingsError = {
  type: "invalid_data"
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
  rootUrl?: string
  terminalId?: string | number
  clientId?: string
  bearerToken?: string
  webhookKey?: string
  multibancoEntity?: string | number
  referenceLifetimeHours?: number
  retryWindowMinutes?: number
  cancelUnpaidOrders?: boolean
  capture?: "automatic" | "manual"
  ackStatusCode?: "000" | "200"
  widgetUrl?: string
  returnUrl?: string
  publicUrl?: string
  sharedTerminal?: boolean
  retentionDays?: number
}
