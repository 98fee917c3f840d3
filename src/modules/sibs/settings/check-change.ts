import {
  type Account,
  type Config,
  DEFAULT_PROFILE_ID,
  type Profile,
} from "../../../domain/accounts/config"
import { modeOfHost } from "../../../domain/accounts/modes"
import type { SibsAccountValues, SibsSettingsUpdate } from "../../../domain/accounts/settings"
import { findAccount, keysOf, type SavedValues } from "./config"
import { type FieldError, fieldError } from "./invalid-settings"
import { isUnsafeKey, UNSAFE_KEY_CAUSE } from "./options"

export type Change = SibsSettingsUpdate & SavedValues

/** A change to one profile, with what it is judged against. */
export type Proposal = {
  config: Config
  profile: Profile
  change: Change
  /** The profile's values once it is saved. */
  values: SibsAccountValues
  /** Options hold only for the default profile. */
  locked: SibsSettingsUpdate
}

/** What is wrong with a change whose fields are each well formed. */
export function checkChange(proposal: Proposal): FieldError[] {
  return [
    ...lockedErrors(proposal),
    ...incompleteErrors(proposal),
    ...takenErrors(proposal),
    ...tokenErrors(proposal),
    ...keyErrors(proposal),
    ...modeErrors(proposal),
  ]
}

/** The account whose credentials go with the new values. A token never moves to another host. */
export function inheritedAccount({ config, profile, values }: Proposal): Account | null {
  const known = findAccount(config.accounts, values)
  if (known?.sealed_bearer_token) return known

  const { account } = profile
  if (!account) return null
  const originOf = (url: string | null): string | null => url && new URL(url).origin
  const keepsHost = !account.root_url || originOf(account.root_url) === originOf(values.root_url)
  const keepsTerminal = !account.terminal_id || account.terminal_id === values.terminal_id
  return keepsHost && keepsTerminal ? account : null
}

function lockedErrors({ locked, change }: Proposal): FieldError[] {
  const options = new Map<string, unknown>(Object.entries(locked))
  return Object.entries(change)
    .filter(([name, value]) => options.has(name) && options.get(name) !== value)
    .map(([name]) => fieldError(name, "locked", "is set by a plugin option in medusa-config.ts."))
}

/** The default profile can be filled in bit by bit. Any other takes over sales channels at once. */
function incompleteErrors({ config, profile, change }: Proposal): FieldError[] {
  if (profile.id === DEFAULT_PROFILE_ID) {
    const cause = "cannot be set for the default account, which serves all other sales channels."
    return (["name", "sales_channel_ids"] as const)
      .filter((name) => change[name]?.length)
      .map((name) => fieldError(name, "default_account", cause))
  }
  if (config.profiles.includes(profile)) return []
  return (["name", "root_url", "terminal_id", "client_id", "bearer_token"] as const)
    .filter((name) => !change[name])
    .map((name) => fieldError(name, "required", "is needed for a new account."))
}

function takenErrors({ config, profile, change, values }: Proposal): FieldError[] {
  const account = values.root_url && values.terminal_id && findAccount(config.accounts, values)
  return config.profiles
    .filter((other) => other !== profile)
    .flatMap((other) => {
      const taken = {
        name: other.name !== null && other.name.toLowerCase() === change.name?.toLowerCase(),
        terminal_id: account && account === other.account,
        sales_channel_ids: other.sales_channel_ids.some((id) =>
          change.sales_channel_ids?.includes(id)
        ),
      }
      const owner = other.name ? `the account "${other.name}"` : "the default account"
      return Object.entries(taken)
        .filter(([, isTaken]) => isTaken)
        .map(([name]) => fieldError(name, "taken", `is in use by ${owner}.`))
    })
}

function tokenErrors(proposal: Proposal): FieldError[] {
  const { profile, change, locked } = proposal
  const hasToken = change.bearer_token ?? inheritedAccount(proposal)
  if (hasToken || !profile.account?.sealed_bearer_token) return []
  const cause = locked.bearer_token
    ? "is a plugin option, so change rootUrl or terminalId there too, along with it."
    : "is needed too: a new ROOT_URL or terminal is a new account, with a token of its own."
  return [fieldError("bearer_token", "token_required", cause)]
}

function keyErrors({ config, profile, change, values }: Proposal): FieldError[] {
  const key = change.webhook_key ?? keysOf(config, profile.id)[0]?.bytes?.toString("base64")
  const rootUrls = config.profiles
    .filter((other) => other !== profile)
    .map((other) => other.values.root_url)
  return [values.root_url, ...rootUrls].some((rootUrl) => isUnsafeKey(key, rootUrl))
    ? [fieldError("webhook_key", "published_key", UNSAFE_KEY_CAUSE)]
    : []
}

function modeErrors({ change, values }: Proposal): FieldError[] {
  const fixed = modeOfHost(values.root_url)
  return fixed && change.mode && change.mode !== fixed
    ? [fieldError("mode", "mode_fixed", `is always "${fixed}" at this address of SIBS.`)]
    : []
}
