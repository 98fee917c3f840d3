import type { Config } from "../../domain/accounts/config"
import { messageOf } from "../../domain/shared/text"
import { SECOND } from "../../domain/shared/time"
import { readGist } from "../../spg/report"
import { withoutSecrets } from "../../spg/secrets"
import { type Envelope, type OpenedWebhook, openEnvelope, type Refusal } from "../../spg/webhook"
import type { Services } from "../services"

/** The pool would wait a minute for a database that is down. SIBS is told to resend before that. */
const STORE_TIMEOUT_MS = 5 * SECOND
/** A key that another process has just saved works at once, yet a flood cannot force a read each. */
const KEY_REFRESH_MS = 250

export type Ack = {
  statusCode: string | number
  statusMsg: "Success"
  notificationID: string | number
}

/** Decrypts and commits a notification. It gives an ack only after the commit. */
export function receiveWebhook(services: Services, envelope: Envelope): Promise<Ack | Refusal> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, STORE_TIMEOUT_MS, { refusal: "not_stored" })
    store(services, envelope)
      .then(resolve, (error: unknown) => {
        services.logger.error(`[sibs] A notification could not be stored: ${messageOf(error)}`)
        resolve({ refusal: "not_stored" })
      })
      .finally(() => clearTimeout(timer))
  })
}

async function store(
  { ledger: { settings, inbox, counters } }: Services,
  envelope: Envelope
): Promise<Ack | Refusal> {
  let config = await settings.current()
  let webhook = open(envelope, config)
  if ("refusal" in webhook) {
    const fresh = await settings.current(KEY_REFRESH_MS)
    if (fresh !== config) [config, webhook] = [fresh, open(envelope, fresh)]
  }
  if ("refusal" in webhook) return webhook

  const plaintext = withoutSecrets(webhook.plaintext, webhook.body)
  await inbox.store({ ...webhook, plaintext, gist: readGist(webhook.body) })
  counters.count("ack")
  counters.count(`key_used:${webhook.keyId}`)
  const { notificationID } = webhook
  const code = config.values.ack_status_code
  return { statusCode: code === "200_number" ? 200 : code, statusMsg: "Success", notificationID }
}

function open(envelope: Envelope, { webhookKeys }: Config): OpenedWebhook | Refusal {
  const usable = webhookKeys.flatMap(({ id, bytes }) => (bytes ? [{ id, bytes }] : []))
  return openEnvelope(envelope, usable)
}
