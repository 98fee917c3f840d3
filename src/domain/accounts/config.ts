import { notFound } from "../shared/refusals"
import type {
  SibsAccountValues,
  SibsIdentity,
  SibsMode,
  SibsSettingName,
  SibsSettingValues,
} from "./settings"

export const DEFAULT_PROFILE_ID = "default"

/** What tells one database from another. PostgreSQL gives these out, so a dump carries none. */
export type Place = {
  /** Null where the store's role may not read it. */
  cluster_id: string | null
  database_oid: string
  table_oid: string
  major_version: number
}

/** Credentials for one ROOT_URL and terminal. An attempt stays with the account that began it. */
export type Account = {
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
  home: Place | null
  isAwayFromHome: boolean
}

export type AcceptedKey = {
  id: string
  profile_id: string
  bytes: Buffer | null
  created_at: string | null
}

/**
 * What the admin calls an account: the terminal, brand and addresses of some sales channels. It
 * keeps its id when its ROOT_URL or terminal changes, and then moves on to a new `Account`.
 */
export type Profile = {
  id: string
  name: string | null
  sales_channel_ids: string[]
  values: SibsAccountValues
  /** The account on which its new payments start. */
  account: Account | null
  missing: SibsSettingName[]
  secretsUnreadable: boolean
}

/** The settings in force: options over what was saved, over the defaults. */
export type Config = {
  /** Those of the store and its default profile. `valuesFor` gives any other profile's. */
  values: SibsSettingValues
  /** The default one first. */
  profiles: [Profile, ...Profile[]]
  /** All that there have ever been. */
  accounts: Account[]
  /** Those of all profiles, newest first. */
  webhookKeys: AcceptedKey[]
  /** The store's own mode, which is that of its default account. */
  mode: SibsMode
  identity: SibsIdentity
  /** The address at which the admin was last reached: the default for `public_url`. */
  detectedUrl: string | null
}

type Id = string | null | undefined

export function accountOf({ accounts }: Config, accountId: Id): Account | null {
  return accounts.find(({ id }) => id === accountId) ?? null
}

export function findProfile({ profiles }: Config, profileId: string): Profile {
  const profile = profiles.find(({ id }) => id === profileId)
  if (!profile) throw notFound("No SIBS account has this id.")
  return profile
}

export function profileOf(config: Config, accountId: Id): Profile {
  const profileId = accountOf(config, accountId)?.profile_id
  return config.profiles.find(({ id }) => id === profileId) ?? config.profiles[0]
}

export function profileOfChannel({ profiles }: Config, salesChannelId: Id): Profile {
  const serves = ({ sales_channel_ids }: Profile): boolean =>
    sales_channel_ids.some((id) => id === salesChannelId)
  return profiles.find(serves) ?? profiles[0]
}

/** The settings for a payment on this account. */
export function valuesFor(config: Config, accountId: Id): SibsSettingValues {
  const profile = profileOf(config, accountId)
  const values = valuesOfProfile(config, profile)
  const account = accountOf(config, accountId)
  if (!account || account === profile.account) return values

  const { root_url, terminal_id, client_id, mode } = account
  return { ...values, root_url, terminal_id, client_id, mode, widget_url: null }
}

/** The settings for a payment that would start now, in this sales channel. */
export function valuesForChannel(config: Config, salesChannelId: Id): SibsSettingValues {
  return valuesOfProfile(config, profileOfChannel(config, salesChannelId))
}

/** What the shopper sees falls back on the default profile. What SIBS issued never does. */
function valuesOfProfile({ values: shared }: Config, { values: own }: Profile): SibsSettingValues {
  return {
    ...shared,
    ...own,
    return_url: own.return_url ?? shared.return_url,
    cancel_url: own.cancel_url ?? shared.cancel_url,
    brand_name: own.brand_name ?? shared.brand_name,
    brand_logo_url: own.brand_logo_url ?? shared.brand_logo_url,
    brand_color: own.brand_color ?? shared.brand_color,
  }
}
