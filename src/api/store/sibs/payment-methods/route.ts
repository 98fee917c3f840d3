import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { Refusal } from "../../../../domain/shared/refusals"
import type {
  SibsPaymentMethodListResponse,
  SibsPaymentMethodRequest,
  SibsPaymentMethodResponse,
} from "../../../../domain/saved-methods/payloads"
import { notAllowed } from "../../../../domain/shared/refusals"
import { listForCustomer } from "../../../../use-cases/saved-methods/list-methods"
import { setUpMethod } from "../../../../use-cases/saved-methods/save-method"
import { services } from "../../../../use-cases/services"
import { refusalOf } from "../../../../use-cases/start/shopper-actions"
import { statusOfRefusal } from "../reply"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsPaymentMethodListResponse>
): Promise<void> {
  const { actor_id } = req.auth_context
  res.json({ payment_methods: await listForCustomer(services(), actor_id, channelsOf(req)) })
}

export async function POST(
  req: AuthenticatedMedusaRequest<SibsPaymentMethodRequest>,
  res: MedusaResponse<SibsPaymentMethodResponse | Refusal>
): Promise<void> {
  const channels = channelsOf(req)
  const { sales_channel_id = channels[0], ...intent } = req.validatedBody
  if (sales_channel_id !== undefined && !channels.includes(sales_channel_id)) {
    throw notAllowed(
      "That sales channel is not one of this publishable key's.",
      "wrong_sales_channel"
    )
  }

  const saving = setUpMethod(services(), req.auth_context.actor_id, { ...intent, sales_channel_id })
  const refusal = await refusalOf(saving)
  if (refusal) res.status(statusOfRefusal(refusal)).json(refusal)
  else res.json({ payment_method: await saving })
}

function channelsOf(req: AuthenticatedMedusaRequest): string[] {
  return req.publishable_key_context?.sales_channel_ids ?? []
}
