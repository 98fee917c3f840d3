import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsSettingsError } from "../../../../domain/accounts/settings"
import { InvalidSettings } from "../../../../modules/sibs"
import { services } from "../../../../use-cases/services"

/**
 * Saves, and replies with the result or with each faulty field. No workflow does the saving: its
 * engine would keep the input, secrets and all, in Redis.
 */
export async function replyToSave<Reply>(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<Reply | SibsSettingsError>,
  subject: string,
  save: (input: unknown) => Promise<Reply>
): Promise<void> {
  const input = req.body ?? {}
  try {
    res.json(await save(input))
  } catch (error) {
    if (!(error instanceof InvalidSettings)) throw error
    const { message, errors } = error
    res.status(400).json({ type: "invalid_data", code: "invalid_settings", message, errors })
    return
  }
  const fields = Object.keys(input).join(", ")
  services().logger.info(`[sibs] ${subject} saved by ${req.auth_context.actor_id}: ${fields}`)
}
