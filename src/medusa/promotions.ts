import type { MedusaContainer, UsageComputedActions } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import type { PromotionUses, Tally } from "../domain/orders/giving-back"
import { queryRows } from "./query"

const LOCK_KEY = "sibs:promotion-uses"
const LOCK_WAIT_SECONDS = 10

/** A promotion with a limit or a budget. */
export type CountedPromotion = {
  id: string
  code: string
  is_switched_on: boolean
  ends_at: Date | null
  tallies: Tally[]
}

const tallySchema = z.object({
  id: z.string(),
  used: z.coerce.number(),
  updated_at: z.coerce.date().transform((date) => date.toISOString()),
})

const promotionSchema = tallySchema.extend({
  code: z.string(),
  status: z.string(),
  limit: z.number().nullish(),
  campaign: z
    .object({ ends_at: z.coerce.date().nullish(), budget: tallySchema.nullish() })
    .nullish(),
})

export async function listCountedPromotions(
  container: MedusaContainer,
  ids: readonly string[]
): Promise<CountedPromotion[]> {
  if (ids.length === 0) return []
  const own = ["id", "code", "status", "limit", "used", "updated_at"]
  const fields = [...own, "campaign.ends_at", "campaign.budget.*"]
  const query = { entity: "promotion", fields, filters: { id: ids } }

  return (await queryRows(container, query, promotionSchema))
    .map(({ code, status, limit, campaign, ...tally }) => ({
      id: tally.id,
      code,
      is_switched_on: status === "active",
      ends_at: campaign?.ends_at ?? null,
      tallies: [...(limit == null ? [] : [tally]), ...(campaign?.budget ? [campaign.budget] : [])],
    }))
    .filter(({ tallies }) => tallies.length > 0)
}

/** Counts down each time that it is called, and skips a promotion that is not active. */
export async function revertPromotionUses(
  container: MedusaContainer,
  { discounts, shopper }: PromotionUses,
  promotions: readonly CountedPromotion[]
): Promise<void> {
  // By id, since a code may have been renamed, or given to another promotion.
  const actions: UsageComputedActions[] = promotions.flatMap(({ id, code }) =>
    discounts
      .filter(({ promotion_id }) => promotion_id === id)
      .map(({ amount }) => ({ code, amount }))
  )
  await container.resolve(Modules.PROMOTION).revertUsage(actions, shopper)
}

/** Medusa's revert reads a tally and writes it back with no lock, so two at once would count once. */
export function withPromotionLock(
  container: MedusaContainer,
  work: () => Promise<void>
): Promise<void> {
  return container.resolve(Modules.LOCKING).execute(LOCK_KEY, work, { timeout: LOCK_WAIT_SECONDS })
}
