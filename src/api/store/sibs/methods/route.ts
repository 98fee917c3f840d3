import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { providerIdOf } from "../../../../domain/shared/vocabulary"
import type { SibsMethodListResponse } from "../../../../domain/shopper/payment"
import { services } from "../../../../use-cases/services"
import { listCartMethods } from "../../../../use-cases/start/offer"
import type { StoreGetSibsMethodsParams } from "../validators"

export async function GET(
  req: MedusaRequest<unknown, StoreGetSibsMethodsParams>,
  res: MedusaResponse<SibsMethodListResponse>
): Promise<void> {
  const methods = await listCartMethods(services(), req.validatedQuery.cart_id)
  res.json({ methods: methods.map((method) => ({ method, provider_id: providerIdOf(method) })) })
}
