import type { SibsFinding, SibsFindingCode } from "../../../types/health"

const ACK_CODES = { "200": '"200"', "200_number": '"200_number" (the number 200)', "000": '"000"' }

function otherAckCodes(current?: string): string {
  return Object.entries(ACK_CODES)
    .flatMap(([code, words]) => (code === current ? [] : words))
    .join(" or, if that does not help, to ")
}

/** Each gives the fault, its effect and its cure. */
export const MESSAGES: Record<SibsFindingCode, (detail: SibsFinding["detail"]) => string> = {
  secrets_unreadable: () =>
    "The saved secrets cannot be opened with this encryptionKey, so no payment can be taken or checked. Restore the key that they were saved with, or enter the token and the webhook key again in Settings → SIBS.",
  settings_incomplete: ({ missing = [] }) =>
    `Payments need settings that are still empty: ${missing.join(", ")}. Enter them in Settings → SIBS.`,
  credentials_rejected: () =>
    "SIBS rejects the credentials, so no payment can be taken or checked. Copy the bearer token and the client ID again from SIBS' Backoffice, check the environment, and test the connection.",
  copy_unconfirmed: () =>
    "This store's database was copied, restored or moved, so refunds, captures, cancellations and charges are held back on live accounts. Checkouts go on. Say in Settings → SIBS whether this is the real store or a copy.",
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
  live_account_held_back: () =>
    "This store is a copy, or in test mode, so it sends no refund, capture, cancellation or charge to its live SIBS account. If it is the real store, say so and save the live credentials in Settings → SIBS.",
  test_account_in_live_store: () =>
    "The store is live, but this account is a test one, so its payments pay no order. Save its production credentials in Settings → SIBS, or take its sales channels away.",
  webhook_key_wrong: () =>
    "Webhooks arrive that no saved webhook key can decrypt, so payments wait for polling. Copy the key again from SIBS' Backoffice into Settings → SIBS. SIBS resends what was refused.",
  webhooks_malformed: ({ cause }) =>
    `Webhook requests arrive damaged (${cause}). If they are SIBS', a proxy is changing them: let the body, X-Initialization-Vector and X-Authentication-Tag through untouched.`,
  webhooks_not_stored: () =>
    "The last webhook could not be stored, so it was not acknowledged and SIBS will send it again. Check the database, and that the plugin's migrations have run.",
  webhooks_missing: () =>
    "The latest payments were found only by polling, with no webhook, so orders turn paid late. In SIBS' Backoffice, point each method's webhook at the address shown in Settings → SIBS.",
  acks_not_accepted: ({ ack_status_code }) =>
    `SIBS keeps resending notifications that were acknowledged with "${ack_status_code}". No payment is harmed. Set the acknowledgement code (ack_status_code) to ${otherAckCodes(ack_status_code)}, in Settings → SIBS.`,
  declines_surge: () =>
    "Most of the last hour's attempts were declined, which can mean that stolen cards or strangers' phones are being tried. Look at them under SIBS → Payments, and limit checkouts by IP address if so.",
  clock_skew: ({ cause }) =>
    `The clock of one of the store's processes is over five seconds ${cause === "ahead" ? "ahead of" : "behind"} the database's. The plugin goes by the database's, so deadlines are wrong if that one is at fault. Keep both by NTP. That process's log gives the figure.`,
  work_overdue: () =>
    "Some work has been due for over 15 minutes, so payments settle late. Look for errors in the workers' log, and add a worker if there are none.",
  backlog_stale: () =>
    "A notification has waited over 15 minutes to be processed, so its order may be unpaid. Open it under SIBS → Notifications to see its last error.",
  problems_open: () =>
    "Some payments need a person's decision. Each says what to do under SIBS → Problems.",
}
