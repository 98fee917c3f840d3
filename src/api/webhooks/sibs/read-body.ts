import type { IncomingMessage } from "node:http"

import { SECOND } from "../../../domain/shared/time"
import { MAX_WEBHOOK_BYTES, type Refusal } from "../../../spg/webhook"

const READ_TIMEOUT_MS = 5 * SECOND
const CONTENT_TYPES = ["", "text/plain", "application/json"]

/** The raw body, within a bound on its size and on the time that it may take. */
export function readBody(req: IncomingMessage): Promise<string | Refusal> {
  const contentType = (req.headers["content-type"] ?? "").split(";")[0]?.trim().toLowerCase()
  if (!CONTENT_TYPES.includes(contentType ?? "")) {
    return Promise.resolve({ refusal: "wrong_content_type" })
  }
  if (Number(req.headers["content-length"]) > MAX_WEBHOOK_BYTES) {
    return Promise.resolve({ refusal: "too_large" })
  }

  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    let size = 0

    const finish = (result: string | Refusal): void => {
      clearTimeout(timer)
      req.off("data", collect)
      resolve(result)
    }
    const collect = (chunk: Buffer): void => {
      size += chunk.length
      if (size > MAX_WEBHOOK_BYTES) finish({ refusal: "too_large" })
      else chunks.push(chunk)
    }
    const giveUp = (): void => finish({ refusal: "incomplete_body" })
    const timer = setTimeout(giveUp, READ_TIMEOUT_MS)

    req.on("data", collect)
    req.once("end", () => finish(Buffer.concat(chunks).toString()))
    req.once("error", giveUp)
  })
}
