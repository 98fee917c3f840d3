import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { readEnvelope } from "../../../spg/webhook"
import { receiveWebhook } from "../../../use-cases/receive/receive-webhook"
import { services } from "../../../use-cases/services"
import { readBody } from "./read-body"
import { refuse } from "./refuse"

export async function POST(req: MedusaRequest, res: MedusaResponse): Promise<void> {
  const body = await readBody(req)
  if (typeof body !== "string") return refuse(req, res, body.refusal)

  const iv = req.get("X-Initialization-Vector")
  const envelope = readEnvelope(iv, req.get("X-Authentication-Tag"), body)
  if ("refusal" in envelope) return refuse(req, res, envelope.refusal)

  const ack = await receiveWebhook(services(), envelope)
  if ("refusal" in ack) return refuse(req, res, ack.refusal)

  // Not `res.json`, which hashes every reply for an ETag that SIBS has no use for.
  res.setHeader("Content-Type", "application/json; charset=utf-8").end(JSON.stringify(ack))
}
