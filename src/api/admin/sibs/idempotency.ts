import type { MedusaNextFunction, MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import { invalidData, notAllowed } from "../../../domain/shared/refusals"
import { messageOf } from "../../../domain/shared/text"
import { DAY, MINUTE } from "../../../domain/shared/time"
import type { Reader } from "../../../use-cases/admin/buyers"
import { claimKey } from "../../../use-cases/admin/claim-key"
import { type Services, services } from "../../../use-cases/services"
import { readerOf } from "./policies"
import { idOf } from "./validators"

const KEY_LIFETIME_MS = 30 * DAY
const REPEAT_WINDOW_MS = 5 * MINUTE

export const idempotencyKey = z.string().min(1).max(255).optional()

/** The one refusal that comes after money may have moved. */
const wasSent = z.object({ code: z.literal("operation_unconfirmed") })

/** The reply to a repeat, read afresh. The route leaves `resultId` in `res.locals`. */
export type View = (
  services: Services,
  id: string,
  resultId: string | null,
  reader: Reader
) => Promise<object>

type Action = {
  view: View
  /** For an action that nothing else stops from acting twice: what it acts on, by one name. */
  subjectOf?: (id: string) => Promise<string>
}

/** Lets a route act once for each `Idempotency-Key`. It goes after the checks of role and body. */
export function actOnce({ view, subjectOf }: Action) {
  return async (req: MedusaRequest, res: MedusaResponse, next: MedusaNextFunction) => {
    const header = idempotencyKey.safeParse(req.get("Idempotency-Key"))
    if (!header.success) {
      const message = "An Idempotency-Key has 1 to 255 characters."
      throw invalidData(message, "idempotency_key_invalid")
    }
    const key = header.data
    if (!key && !subjectOf) return next()

    const request = [subjectOf ? await subjectOf(idOf(req)) : req.path, req.validatedBody]
    const { id, done } = key
      ? await claimKey(services(), key, request, KEY_LIFETIME_MS)
      : await claimKey(services(), JSON.stringify(request), request, REPEAT_WINDOW_MS)
    if (!done) {
      endBeforeReply(res, id)
      return next()
    }
    // With no key it may be meant as a second one, so a success could be untrue.
    if (!key) {
      throw notAllowed(
        "The same was recorded a moment ago, so nothing more was recorded. For a second one, change the note or send a new Idempotency-Key.",
        "already_recorded"
      )
    }
    const body = await view(services(), idOf(req), done.result_id, await readerOf(req))
    res.set("Idempotent-Replayed", "true").json(body)
  }
}

/** Medusa's error handler also replies through `json`. If our write fails, the key stays taken. */
function endBeforeReply(res: MedusaResponse, id: string): void {
  const { ledger, logger } = services()
  const json = res.json.bind(res)
  res.json = (body: unknown) => {
    const { statusCode, locals } = res
    const isRefused = statusCode >= 400 && statusCode < 500 && !wasSent.safeParse(body).success
    const ending = isRefused
      ? ledger.idempotencyKeys.free(id)
      : ledger.idempotencyKeys.finish(id, {
          state: statusCode < 400 ? "done" : "unknown",
          result_id: typeof locals.resultId === "string" ? locals.resultId : null,
        })
    const warn = (error: unknown): void => logger.warn(`[sibs] ${messageOf(error)}`)
    ending
      .catch(warn)
      .then(() => json(body))
      .catch(warn)
    return res
  }
}
