import type { Counter, Vitals } from "../../../modules/sibs"
import type { SibsSettingName } from "../../../types/settings"
import type { Doors } from "../../doors"

export type HealthFacts = Vitals & {
  now: Date
  counters: ReadonlyMap<string, Counter>
  accountId: string | null
  missingSettings: SibsSettingName[]
  secretsUnreadable: boolean
  ackStatusCode: string
  providerEnabled: boolean
}

export async function gatherFacts({ ledger, medusa, clock }: Doors): Promise<HealthFacts> {
  const { profiles, values } = await ledger.settings.current()
  const [profile] = profiles
  const counters = await ledger.counters.read()
  const now = clock.now()

  return {
    ...(await ledger.reports.readVitals(now)),
    now,
    counters,
    providerEnabled: (await medusa.listRegionMethods(null)).length > 0,
    accountId: profile.account?.id ?? null,
    missingSettings: profile.missing,
    secretsUnreadable: profile.secretsUnreadable,
    ackStatusCode: values.ack_status_code,
  }
}
