import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { METHODS, providerIdOf } from "../../../../domain/vocabulary"
import { resolveSibs } from "../../../../modules/sibs"
import { type HealthFacts, readFacts } from "../../../../modules/sibs/desk/health/facts"
import { queryRows } from "../../../../modules/sibs/medusa/query"

const regionSchema = z.object({
  payment_providers: z.array(z.object({ id: z.string() }).nullish()).nullish(),
})

export async function gatherFacts(container: MedusaContainer): Promise<HealthFacts> {
  const sibs = resolveSibs(container)
  const config = await sibs.settings.current()

  return readFacts(sibs.db, {
    signals: await sibs.signals.read(),
    providerEnabled: await isProviderEnabled(container),
    accountId: config.profiles[0].account?.id ?? null,
    missingSettings: config.profiles[0].missing,
    secretsUnreadable: config.profiles[0].secretsUnreadable,
    ackStatusCode: config.values.ack_status_code,
    now: new Date(),
  })
}

async function isProviderEnabled(container: MedusaContainer): Promise<boolean> {
  const query = {
    entity: "region",
    fields: ["payment_providers.id"],
    filters: { currency_code: "eur" },
  }
  const ours = METHODS.map(providerIdOf)
  return (await queryRows(container, query, regionSchema))
    .flatMap((region) => region.payment_providers ?? [])
    .some((provider) => provider && ours.includes(provider.id))
}
