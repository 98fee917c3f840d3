import { createDecipheriv } from "node:crypto"

import { z } from "@medusajs/framework/zod"

import { decodeBase64, parseJson } from "../domain/shared/decode"

export const MAX_WEBHOOK_BYTES = 64 * 1024
const IV_BYTES = 12
// Checked here because Node accepts a tag cut to 4 bytes, which is short enough to guess.
const TAG_BYTES = 16

export const REFUSALS = {
  missing_header: [400, "X-Initialization-Vector and X-Authentication-Tag are both required."],
  empty_body: [400, "The body is empty."],
  incomplete_body: [400, "The body did not arrive whole in time."],
  bad_base64: [400, "The body, the initialization vector and the tag must be base64."],
  bad_iv: [400, `The initialization vector must be ${IV_BYTES} bytes.`],
  bad_tag: [400, `The authentication tag must be ${TAG_BYTES} bytes.`],
  not_json: [400, "The decrypted body is not JSON."],
  no_notification_id: [400, "The notification has no notificationID."],
  not_authentic: [401, "The notification was not encrypted with an accepted webhook key."],
  wrong_method: [405, "Notifications must be sent with POST."],
  too_large: [413, "The body is over 64 KiB."],
  wrong_content_type: [415, "The content type must be text/plain or application/json."],
  no_key: [503, "No usable webhook key is set yet."],
  not_stored: [503, "The notification could not be stored. Send it again."],
} as const
export type RefusalReason = keyof typeof REFUSALS

export type Refusal = { refusal: RefusalReason }
export type Envelope = { iv: Buffer; tag: Buffer; ciphertext: Buffer }
export type WebhookKey = { id: string; bytes: Buffer }
export type OpenedWebhook = {
  keyId: string
  /** As received, to be echoed in the ack. */
  notificationID: string | number
  plaintext: string
  body: unknown
}

export function readEnvelope(
  iv: string | undefined,
  tag: string | undefined,
  body: string
): Envelope | Refusal {
  if (!iv || !tag) return { refusal: "missing_header" }
  const [ivBytes, tagBytes, ciphertext] = [iv, tag, body].map(decodeBase64)
  if (!ivBytes || !tagBytes || !ciphertext) return { refusal: "bad_base64" }
  if (ciphertext.length === 0) return { refusal: "empty_body" }
  if (ivBytes.length !== IV_BYTES) return { refusal: "bad_iv" }
  if (tagBytes.length !== TAG_BYTES) return { refusal: "bad_tag" }
  return { iv: ivBytes, tag: tagBytes, ciphertext }
}

const identified = z.object({ notificationID: z.union([z.string().regex(/\S/), z.number()]) })

export function openEnvelope(
  envelope: Envelope,
  keys: readonly WebhookKey[]
): OpenedWebhook | Refusal {
  if (keys.length === 0) return { refusal: "no_key" }

  for (const key of keys) {
    const plaintext = decrypt(envelope, key.bytes)
    if (plaintext === null) continue

    const body = parseJson(plaintext)
    if (body === undefined) return { refusal: "not_json" }
    const identity = identified.safeParse(body)
    if (!identity.success) return { refusal: "no_notification_id" }
    return { keyId: key.id, notificationID: identity.data.notificationID, plaintext, body }
  }
  return { refusal: "not_authentic" }
}

// TextDecoder drops a byte-order mark, which JSON.parse would refuse.
const utf8 = new TextDecoder()

function decrypt({ iv, tag, ciphertext }: Envelope, key: Buffer): string | null {
  const decipher = createDecipheriv("aes-256-gcm", key, iv, { authTagLength: TAG_BYTES })
  decipher.setAuthTag(tag)
  try {
    return utf8.decode(Buffer.concat([decipher.update(ciphertext), decipher.final()]))
  } catch {
    return null
  }
}
