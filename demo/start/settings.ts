import { z } from "@medusajs/framework/zod"
import type { Admin } from "../../harness/clients/admin"
import { bodyOf } from "../../harness/clients/http"
import type { Simulator } from "../../src/simulator"
import type { Shop } from "../shop/server"

/** Gives false, and changes nothing, if someone has pointed the store at another gateway. */
export async function connectUnlessChanged(
  admin: Admin,
  simulator: Simulator,
  { previousUrl, shopSettings }: { previousUrl?: string; shopSettings: Shop["settings"] }
): Promise<boolean> {
  const { settings } = await bodyOf(
    admin.get("/admin/sibs/settings"),
    z.object({ settings: z.object({ root_url: z.string().nullable() }) })
  )
  const origin = settings.root_url && new URL(settings.root_url).origin
  if (origin && origin !== simulator.url && origin !== previousUrl) return false

  // Only at the first start, so that each stays off once someone has switched it off.
  const features = { emails: true, mbway_mandates: true, saved_cards: true, card_agreements: true }
  await admin.connectSimulator(simulator, { ...shopSettings, ...(!origin && features) })
  return true
}
