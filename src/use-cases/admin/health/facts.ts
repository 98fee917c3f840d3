import { type Config, type Account, accountOf } from "../../../domain/accounts/config"
import { whyLiveCallsBlocked } from "../../../domain/accounts/copies"
import type { SibsIdentity, SibsMode, SibsSettingName } from "../../../domain/accounts/settings"
import type { Counter, Vitals } from "../../../modules/sibs"
import type { Services } from "../../services"

export type AccountFacts = Pick<Account, "id" | "name" | "secretsUnreadable"> & {
  /** The account on which its payments start. Null if it has none, or serves no sales channel. */
  credentialsId: string | null
  mode: SibsMode
  missingSettings: SibsSettingName[]
  /** Newest first. */
  latestPayments: Omit<Vitals["latestPayments"][number], "account_id">[]
}

export type HealthFacts = Omit<Vitals, "latestPayments"> & {
  now: Date
  counters: ReadonlyMap<string, Counter>
  /** The default one first. */
  accounts: AccountFacts[]
  mode: SibsMode
  identity: SibsIdentity
  isAnyBlocked: boolean
  ackStatusCode: string
  providerEnabled: boolean
}

export async function gatherFacts({ ledger, medusa, clock }: Services): Promise<HealthFacts> {
  const config = await ledger.settings.current()
  const counters = await ledger.counters.read()
  const now = clock.now()
  const { latestPayments, ...vitals } = await ledger.reports.readVitals(now)

  return {
    ...vitals,
    now,
    counters,
    accounts: config.accounts.map((account) => factsOf(config, account, latestPayments)),
    mode: config.mode,
    identity: config.identity,
    isAnyBlocked: config.allCredentials.some(({ id }) => whyLiveCallsBlocked(config, id)),
    ackStatusCode: config.values.ack_status_code,
    providerEnabled: (await medusa.listRegionMethods(null)).length > 0,
  }
}

function factsOf(
  config: Config,
  account: Account,
  payments: Vitals["latestPayments"]
): AccountFacts {
  const isInUse = account === config.accounts[0] || account.sales_channel_ids.length > 0
  return {
    id: account.id,
    name: account.name,
    credentialsId: (isInUse && account.credentials?.id) || null,
    mode: account.values.mode,
    missingSettings: account.missing,
    secretsUnreadable: account.secretsUnreadable,
    latestPayments: payments.filter(({ account_id }) => accountOf(config, account_id) === account),
  }
}
