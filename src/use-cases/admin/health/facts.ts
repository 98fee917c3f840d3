import { type Config, type Profile, profileOf } from "../../../domain/accounts/config"
import { whyHeldBack } from "../../../domain/accounts/copies"
import type { SibsIdentity, SibsMode, SibsSettingName } from "../../../domain/accounts/settings"
import type { Counter, Vitals } from "../../../modules/sibs"
import type { Doors } from "../../services"

export type ProfileFacts = Pick<Profile, "id" | "name" | "secretsUnreadable"> & {
  /** The account on which its payments start. Null if it has none, or serves no sales channel. */
  accountId: string | null
  mode: SibsMode
  missingSettings: SibsSettingName[]
  /** Newest first. */
  latestPayments: Omit<Vitals["latestPayments"][number], "account_id">[]
}

export type HealthFacts = Omit<Vitals, "latestPayments"> & {
  now: Date
  counters: ReadonlyMap<string, Counter>
  /** The default one first. */
  profiles: ProfileFacts[]
  mode: SibsMode
  identity: SibsIdentity
  isAnyHeldBack: boolean
  ackStatusCode: string
  providerEnabled: boolean
}

export async function gatherFacts({ ledger, medusa, clock }: Doors): Promise<HealthFacts> {
  const config = await ledger.settings.current()
  const counters = await ledger.counters.read()
  const now = clock.now()
  const { latestPayments, ...vitals } = await ledger.reports.readVitals(now)

  return {
    ...vitals,
    now,
    counters,
    profiles: config.profiles.map((profile) => factsOf(config, profile, latestPayments)),
    mode: config.mode,
    identity: config.identity,
    isAnyHeldBack: config.accounts.some(({ id }) => whyHeldBack(config, id)),
    ackStatusCode: config.values.ack_status_code,
    providerEnabled: (await medusa.listRegionMethods(null)).length > 0,
  }
}

function factsOf(
  config: Config,
  profile: Profile,
  payments: Vitals["latestPayments"]
): ProfileFacts {
  const isInUse = profile === config.profiles[0] || profile.sales_channel_ids.length > 0
  return {
    id: profile.id,
    name: profile.name,
    accountId: (isInUse && profile.account?.id) || null,
    mode: profile.values.mode,
    missingSettings: profile.missing,
    secretsUnreadable: profile.secretsUnreadable,
    latestPayments: payments.filter(({ account_id }) => profileOf(config, account_id) === profile),
  }
}
