import {
  type Config,
  type Account,
  accountOf,
  DEFAULT_ACCOUNT_ID,
  valuesOfAccount,
} from "../../../domain/accounts/config"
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
  /** Those with a terminal of their own, the default one first. A fault is a terminal's. */
  accounts: AccountFacts[]
  mode: SibsMode
  identity: SibsIdentity
  isAnyBlocked: boolean
  ackStatusCode: string
  providerEnabled: boolean
  /** Every account in use has a way back to its shop. */
  returnUrlSet: boolean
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
    accounts: config.accounts
      .filter((account) => !account.usesDefaultTerminal)
      .map((account) => factsOf(config, account, latestPayments)),
    mode: config.mode,
    identity: config.identity,
    isAnyBlocked: config.allCredentials.some(({ id }) => whyLiveCallsBlocked(config, id)),
    ackStatusCode: config.values.ack_status_code,
    returnUrlSet: config.accounts
      .filter(isInUse)
      .every((account) => valuesOfAccount(config, account).return_url),
    providerEnabled: (await medusa.listRegionMethods(null)).length > 0,
  }
}

function isInUse({ id, sales_channel_ids }: Account): boolean {
  return id === DEFAULT_ACCOUNT_ID || sales_channel_ids.length > 0
}

function factsOf(
  config: Config,
  account: Account,
  payments: Vitals["latestPayments"]
): AccountFacts {
  return {
    id: account.id,
    name: account.name,
    credentialsId: (isInUse(account) && account.credentials?.id) || null,
    mode: account.values.mode,
    missingSettings: account.missing,
    secretsUnreadable: account.secretsUnreadable,
    latestPayments: payments.filter(({ account_id }) => accountOf(config, account_id) === account),
  }
}
