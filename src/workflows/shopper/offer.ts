import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { type Method, METHODS, providerIdOf } from "../../domain/vocabulary"
import type { RequestRow } from "../../modules/sibs/ledger/rows"
import type { Order } from "../../modules/sibs/medusa/orders"
import { queryRows } from "../../modules/sibs/medusa/query"
import type { SibsSettingValues } from "../../types/settings"

/** How often a shopper may ask for a new try on one order. */
export const MAX_RETRIES = 10

/** The SIBS methods that the order's region offers. */
export async function offeredMethods(
  container: MedusaContainer,
  request: RequestRow,
  order: Order,
  values: SibsSettingValues
): Promise<Method[]> {
  if (!order.region_id) return [request.method]
  const query = {
    entity: "region_payment_provider",
    fields: ["payment_provider_id"],
    filters: { region_id: order.region_id },
  }
  const links = await queryRows(container, query, z.object({ payment_provider_id: z.string() }))
  return METHODS.filter(
    (method) =>
      links.some((link) => link.payment_provider_id === providerIdOf(method)) &&
      (method !== "multibanco" || values.multibanco_entity !== null)
  )
}
