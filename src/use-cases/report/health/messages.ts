import type { SibsFinding, SibsFindingCode } from "../../../types/health"

/** Each gives the fault, its effect and its cure. */
export const MESSAGES: Record<SibsFindingCode, (detail: SibsFinding["detail"]) => string> = {
  secrets_unreadable: () =>
    "The saved secrets cannot be opened with this encryptionKey, so no payment can be taken or checked. Restore the key that they were saved with, or enter the token and the webhook key again in Settings → SIBS.",
  settings_incomplete: ({ missing = [] }) =>
    `Payments need settings that are still empty: ${missing.join(", ")}. Enter them in Settings → SIBS.`,
  credentials_rejected: () =>
    "SIBS rejects the credentials, so no payment can be taken or checked. Copy the bearer token and the client ID again from SIBS' Backoffice, check the environment, and test the connection.",
  no_worker: () =>
    "No worker has reported in the last minute, so paid orders stay unpaid. Start a Medusa process in worker or shared mode, with this plugin.",
  provider_disabled: () =>
    "No region that sells in euros offers a SIBS method, so shoppers cannot choose one. Add the providers in Settings → Regions.",
  sibs_unreachable: ({ cause }) =>
    `SIBS' Status API cannot be reached (${cause}), so payments wait. Check ROOT_URL and this server's outbound network. They settle by themselves once SIBS answers.`,
  sibs_failing: ({ cause }) =>
    `SIBS' Status API answers with errors (${cause}), so payments wait. They settle by themselves once it recovers. If it lasts, check ROOT_URL and contact SIBS.`,
  sibs_rate_limited: () =>
    "SIBS is limiting the rate of Status calls, so payments settle late. The plugin slows down by itself. If it lasts, ask SIBS for a higher limit.",
  previous_credentials_rejected: () =>
    "SIBS rejects the token of a ROOT_URL or terminal that you used before, so the payments still open there cannot be checked. Look them up in SIBS' Backoffice.",
  webhook_key_wrong: () =>
    "Webhooks arrive that no saved webhook key can decrypt, so payments wait for polling. Copy the key again from SIBS' Backoffice into Settings → SIBS. SIBS resends what was refused.",
  webhooks_malformed: ({ cause }) =>
    `Webhook requests arrive damaged (${cause}). If they are SIBS', a proxy is changing them: let the body, X-Initialization-Vector and X-Authentication-Tag through untouched.`,
  webhooks_not_stored: () =>
    "The last webhook could not be stored, so it was not acknowledged and SIBS will send it again. Check the database, and that the plugin's migrations have run.",
  webhooks_missing: () =>
    "The latest payments were found only by polling, with no webhook, so orders turn paid late. In SIBS' Backoffice, point each method's webhook at the address shown in Settings → SIBS.",
  acks_not_accepted: ({ ack_status_code }) =>
    `SIBS keeps resending notifications that were acknowledged with "${ack_status_code}". No payment is harmed. Set the acknowledgement code (ack_status_code) to "${ack_status_code === "000" ? "200" : "000"}" in Settings → SIBS.`,
  work_overdue: () =>
    "Some work has been due for over 15 minutes, so payments settle late. Look for errors in the workers' log, and add a worker if there are none.",
  backlog_stale: () =>
    "A notification has waited over 15 minutes to be processed, so its order may be unpaid. Open it under SIBS → Notifications to see its last error.",
  problems_open: () =>
    "Some payments need a person's decision. Each says what to do under SIBS → Problems.",
}
