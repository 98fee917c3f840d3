import { z } from "@medusajs/framework/zod"

import type { MandateFacts, MandateNews } from "../domain/attempts/report"
import { cents, day, identifier, keyword, lenient, secretId } from "./fields"

const ACTIONS = new Map<string, MandateNews["action"]>([
  ["CRTN", "creation"],
  ["SSPN", "suspension"],
  ["RCTV", "reactivation"],
  ["LMUP", "limit_change"],
  ["CNCL", "cancellation"],
])

const STATUSES = new Map<string, MandateFacts["status"]>([
  ["ACTV", "active"],
  ["SSPN", "suspended"],
  ["EXPR", "expired"],
  ["CNCL", "canceled"],
])

const limit = lenient(z.object({ value: cents }))

/** `mbwayMandate` in a webhook or in Status, where its fields have other names than in a reply. */
export const mandateBlock = lenient(
  z
    .object({
      mandateIdentification: secretId,
      mandateAction: keyword,
      mandateActionStatus: keyword,
      mandateAmountLimit: limit,
      mandateExpirationDate: day,
    })
    .transform((block): MandateNews => ({
      id: block.mandateIdentification ?? null,
      action: block.mandateAction ? (ACTIONS.get(block.mandateAction) ?? "other") : null,
      refused: ["RJCT", "RFSD"].includes(block.mandateActionStatus ?? ""),
      limit_cents: block.mandateAmountLimit?.value ?? null,
      expires_on: block.mandateExpirationDate ?? null,
    }))
)

const replySchema = z.object({
  transactionId: identifier,
  mandate: lenient(
    z.object({
      mandateId: secretId,
      mandateStatus: keyword,
      amountLimit: limit,
      mandateExpirationDate: day,
    })
  ),
})

type MandateReply = Omit<MandateFacts, "status"> & {
  transactionId: string | undefined
  status: MandateFacts["status"] | undefined
}

/** What a reply to a creation or an inquiry says of the mandate. It never throws. */
export function readMandateReply(json: unknown): MandateReply {
  const { transactionId, mandate } = replySchema.safeParse(json).data ?? {}
  return {
    transactionId,
    status: STATUSES.get(mandate?.mandateStatus ?? ""),
    id: mandate?.mandateId ?? null,
    limit_cents: mandate?.amountLimit?.value ?? null,
    expires_on: mandate?.mandateExpirationDate ?? null,
  }
}
