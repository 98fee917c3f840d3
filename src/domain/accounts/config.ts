import { notFound } from "../shared/refusals"
import type {
  SibsAccountValues,
  SibsIdentity,
  SibsMode,
  SibsSettingName,
  SibsSettingValues,
} from "./settings"

export const DEFAULT_ACCOUNT_ID = "default"

/** What tells one database from another. PostgreSQL gives these out, so a dump carries none. */
export type DatabaseIdentity = {
  /** Null where the store's role may not read it. */
  cluster_id: string | null
  database_oid: string
  table_oid: string
  major_version: number
}

/**
 * One ROOT_URL and terminal, with their secrets. An attempt keeps the credentials that began it.
 * In our tables, `account_id` is the id of these, and `profile_id` that of their `Account`.
 */
export type Credentials = {
  id: string
  profile_id: string
  root_url: string
  terminal_id: string
  client_id: string | null
  /** Null if none was saved, or if this `encryptionKey` cannot open it. */
  bearer_token: string | null
  sealed_bearer_token: string | null
  mode: SibsMode
  /** The database from which this account is live. Null for a test account. */
  home: DatabaseIdentity | null
  isAwayFromHome: boolean
}

export type AcceptedKey = {
  id: string
  profile_id: string
  bytes: Buffer | null
  created_at: string | null
}

/**
 * The terminal, brand and addresses of some sales channels. It
 * keeps its id when its ROOT_URL or terminal changes, and then moves on to new `Credentials`.
 */
export type Account = {
  id: string
  name: string | null
  sales_channel_ids: string[]
  /** It has no credentials of its own, so what SIBS issued is the default account's throughout. */
  usesDefaultTerminal: boolean
  values: SibsAccountValues
  /** Those with which its new payments start. */
  credentials: Credentials | null
  missing: SibsSettingName[]
  secretsUnreadable: boolean
}

/** The settings in force: options over what was saved, over the defaults. */
export type Config = {
  /** Those of the store and its default account. `valuesFor` gives any other account's. */
  values: SibsSettingValues
  /** The default one first. */
  accounts: [Account, ...Account[]]
  /** All that there have ever been. */
  allCredentials: Credentials[]
  /** Those of all accounts, newest first. */
  webhookKeys: AcceptedKey[]
  /** The store's own mode, which is that of its default account. */
  mode: SibsMode
  identity: SibsIdentity
  /** The address at which the admin was last reached: the default for `public_url`. */
  detectedUrl: string | null
  /** The id of the store's own workflow that makes a paid cart's order. Null for Medusa's. */
  completeCartWorkflow: string | null
}

type Id = string | null | undefined

export function credentialsOf({ allCredentials }: Config, credentialsId: Id): Credentials | null {
  return allCredentials.find(({ id }) => id === credentialsId) ?? null
}

export function findAccount({ accounts }: Config, accountId: string): Account {
  const account = accounts.find(({ id }) => id === accountId)
  if (!account) throw notFound("No SIBS account has this id.")
  return account
}

export function accountOf(config: Config, credentialsId: Id): Account {
  const accountId = credentialsOf(config, credentialsId)?.profile_id
  return config.accounts.find(({ id }) => id === accountId) ?? config.accounts[0]
}

/** A payment that does not name its account is that of its terminal. */
export function accountOfAttempt(
  config: Config,
  { profile_id, account_id }: { profile_id: Id; account_id: Id }
): Account {
  return config.accounts.find(({ id }) => id === profile_id) ?? accountOf(config, account_id)
}

export function accountOfChannel({ accounts }: Config, salesChannelId: Id): Account {
  const serves = ({ sales_channel_ids }: Account): boolean =>
    sales_channel_ids.some((id) => id === salesChannelId)
  return accounts.find(serves) ?? accounts[0]
}

/** The settings for a payment that has these credentials. */
export function valuesFor(config: Config, credentialsId: Id): SibsSettingValues {
  const account = accountOf(config, credentialsId)
  const values = valuesOfAccount(config, account)
  const credentials = credentialsOf(config, credentialsId)
  if (!credentials || credentials === account.credentials) return values

  const { root_url, terminal_id, client_id, mode } = credentials
  return { ...values, root_url, terminal_id, client_id, mode, widget_url: null }
}

/** The settings for a payment that would start now, in this sales channel. */
export function valuesForChannel(config: Config, salesChannelId: Id): SibsSettingValues {
  return valuesOfAccount(config, accountOfChannel(config, salesChannelId))
}

/**
 * An account with a shop name of its own is another shop, which shows nothing of the first. Any
 * other is the same shop, and takes from the default account what it leaves empty.
 */
export function valuesOfAccount(
  { values: shared }: Pick<Config, "values">,
  { values: own }: Pick<Account, "values">
): SibsSettingValues {
  if (own.brand_name) return { ...shared, ...own }
  return {
    ...shared,
    ...own,
    return_url: own.return_url ?? shared.return_url,
    // With a return URL of its own, an empty one means the front page of that site.
    cancel_url: own.cancel_url ?? (own.return_url ? null : shared.cancel_url),
    brand_name: shared.brand_name,
    brand_logo_url: own.brand_logo_url ?? shared.brand_logo_url,
    brand_color: own.brand_color ?? shared.brand_color,
    brand_contact: own.brand_contact ?? shared.brand_contact,
    email_from: own.email_from ?? shared.email_from,
  }
}
