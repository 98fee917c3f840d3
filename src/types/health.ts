import type { SibsMode, SibsSettingName } from "../domain/accounts/settings"

export type SibsFindingCode =
  | "secrets_unreadable"
  | "settings_incomplete"
  | "credentials_rejected"
  | "copy_unconfirmed"
  | "no_worker"
  | "provider_disabled"
  | "sibs_unreachable"
  | "sibs_failing"
  | "sibs_rate_limited"
  | "previous_credentials_rejected"
  | "live_account_held_back"
  | "test_account_in_live_store"
  | "webhook_key_wrong"
  | "webhooks_malformed"
  | "webhooks_not_stored"
  | "webhooks_missing"
  | "acks_not_accepted"
  | "declines_surge"
  | "clock_skew"
  | "work_overdue"
  | "backlog_stale"
  | "problems_open"

export type SibsFinding = {
  code: SibsFindingCode
  /** `error`: payments cannot be taken or settled. `warning`: they can, but something is amiss. */
  severity: "error" | "warning"
  /** The fault, its effect and its cure, in English. */
  message: string
  detail: {
    missing?: SibsSettingName[]
    cause?: string
    ack_status_code?: string
    /** Where the store has several accounts, and the finding is about one of them. */
    account_id?: string
    /** Null for the default account. */
    account_name?: string | null
  }
}

export type SibsHealth = {
  /** The worst severity among the findings. */
  status: "ok" | "warning" | "error"
  /** The store's, which is that of its default account. */
  mode: SibsMode
  /** Worst first. */
  findings: SibsFinding[]
  setup: {
    credentials_accepted: boolean
    provider_enabled: boolean
    /** For every account that serves a sales channel. */
    return_url_set: boolean
    worker_seen: boolean
    webhook_received: boolean
    payment_received: boolean
  }
  /** Notifications that are stored and not yet processed. */
  backlog: { count: number; oldest_at: string | null }
  failed_notifications: number
  open_problems: number
  /** One of the three counts above stopped at 10,000. */
  count_capped: boolean
  last_notification_at: string | null
  worker_seen_at: string | null
  /** Webhook requests turned away since installation. */
  refusals: { reason: string; count: number; last_at: string }[]
}

export type SibsHealthResponse = { health: SibsHealth }
