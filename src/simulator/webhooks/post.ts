import { createCipheriv, randomBytes } from "node:crypto"
import * as http from "node:http"
import * as https from "node:https"
import { isDeepStrictEqual } from "node:util"
import type { SimulatorConfig } from "../config"
import { parseJson, readBody } from "../http"
import type { WebhookPayload } from "./payload"

export interface AckOutcome {
  acknowledged: boolean
  /** Null when no answer came. */
  httpStatus: number | null
  /** Why the delivery counts as failed. */
  error: string | null
}

/** Encrypts a notification, posts it once, and judges the answer. */
export async function postNotification(
  payload: WebhookPayload,
  config: SimulatorConfig,
  stop: AbortSignal
): Promise<AckOutcome> {
  // Not AbortSignal.any, with which Node keeps a trace of every delivery on `stop`.
  const giveUp = new AbortController()
  const abort = (): void => giveUp.abort()
  const timer = setTimeout(abort, config.ackTimeoutMs)
  stop.addEventListener("abort", abort)
  try {
    stop.throwIfAborted()
    const response = await postEncrypted(JSON.stringify(payload), config, giveUp.signal)
    const body = await readBody(response)
    const httpStatus = response.statusCode ?? null
    const ack = {
      statusCode: config.ackStatusCode,
      statusMsg: "Success",
      notificationID: payload.notificationID,
    }
    if (httpStatus === 200 && isDeepStrictEqual(parseJson(body), ack)) {
      return { acknowledged: true, httpStatus, error: null }
    }
    const error = `Expected 200 ${JSON.stringify(ack)}, got ${httpStatus} ${body.slice(0, 200)}`
    return { acknowledged: false, httpStatus, error }
  } catch (error) {
    const reason = giveUp.signal.aborted ? `No ack within ${config.ackTimeoutMs} ms` : String(error)
    return { acknowledged: false, httpStatus: null, error: reason }
  } finally {
    clearTimeout(timer)
    stop.removeEventListener("abort", abort)
  }
}

function postEncrypted(
  plaintext: string,
  { webhookUrl, webhookKey, webhookContentType }: SimulatorConfig,
  signal: AbortSignal
): Promise<http.IncomingMessage> {
  if (!webhookUrl) throw new Error("No webhookUrl is configured")
  const iv = randomBytes(12)
  const cipher = createCipheriv("aes-256-gcm", Buffer.from(webhookKey, "base64"), iv)
  const body = Buffer.concat([cipher.update(plaintext, "utf8"), cipher.final()]).toString("base64")
  const headers = {
    "Content-Type": webhookContentType,
    "X-Initialization-Vector": iv.toString("base64"),
    "X-Authentication-Tag": cipher.getAuthTag().toString("base64"),
  }
  const { request } = new URL(webhookUrl).protocol === "https:" ? https : http
  return new Promise((resolve, reject) => {
    request(webhookUrl, { method: "POST", headers, signal }, resolve).on("error", reject).end(body)
  })
}
