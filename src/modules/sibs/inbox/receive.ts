import { messageOf } from "../../../domain/text"
import { SECOND } from "../../../domain/time"
import { type Envelope, type OpenedWebhook, openEnvelope, type Refusal } from "../../../spg/webhook"
import type { SibsModuleService } from "../service"
import type { Config } from "../../../domain/config"

/** The pool would wait a minute for a database that is down. SIBS is told to resend before that. */
const STORE_TIMEOUT_MS = 5 * SECOND
/** A key that another process has just saved works at once, yet a flood cannot force a read each. */
const KEY_REFRESH_MS = 250

export type Ack = {
  statusCode: string | 200
  statusMsg: "Success"
  notificationID: string | number
}

/** Decrypts and commits a notification. It gives an ack only after the commit. */
export function receiveWebhook(
  sibs: SibsModuleService,
  envelope: Envelope
): Promise<Ack | Refusal> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, STORE_TIMEOUT_MS, { refusal: "not_stored" })
    store(sibs, envelope)
      .then(resolve, (error: unknown) => {
        sibs.logger.error(`[sibs] A notification could not be stored: ${messageOf(error)}`)
        resolve({ refusal: "not_stored" })
      })
      .finally(() => clearTimeout(timer))
  })
}

async function store(
  { settings, inbox, signals }: SibsModuleService,
  envelope: Envelope
): Promise<Ack | Refusal> {
  let config = await settings.current()
  let webhook = open(envelope, config)
  if ("refusal" in webhook) {
    const fresh = await settings.current(KEY_REFRESH_MS)
    if (fresh !== config) [config, webhook] = [fresh, open(envelope, fresh)]
  }
  if ("refusal" in webhook) return webhook

  await inbox.store(webhook)
  signals.count("ack")
  signals.count(`key_used:${webhook.keyId}`)
  const { notificationID } = webhook
  const code = config.values.ack_status_code
  return { statusCode: code === "200_number" ? 200 : code, statusMsg: "Success", notificationID }
}

function open(envelope: Envelope, { webhookKeys }: Config): OpenedWebhook | Refusal {
  const usable = webhookKeys.flatMap(({ id, bytes }) => (bytes ? [{ id, bytes }] : []))
  return openEnvelope(envelope, usable)
}
