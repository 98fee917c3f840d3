import { isDeepStrictEqual } from "node:util"

import {
  type Credentials,
  type Config,
  DEFAULT_ACCOUNT_ID,
  type Account,
} from "../../../domain/accounts/config"
import { modeOfHost } from "../../../domain/accounts/modes"
import type { SibsAccountValues, SibsSettingsUpdate } from "../../../domain/accounts/settings"
import { findCredentials, keysOf, type SavedValues } from "./config"
import { NO_TERMINAL } from "./fields"
import { type FieldError, fieldError } from "./invalid-settings"
import { isUnsafeKey, UNSAFE_KEY_CAUSE } from "./options"

export type Change = SibsSettingsUpdate & SavedValues & { uses_default_terminal?: boolean }

export const CREDENTIAL_FIELDS = ["root_url", "terminal_id", "client_id", "bearer_token"] as const

/** A change to one account, with what it is judged against. */
export type Proposal = {
  config: Config
  /** As it is, but with no terminal if it is about to get one of its own. */
  account: Account
  change: Change
  /** The account's values once it is saved. */
  values: SibsAccountValues
  /** Options hold only for the default account. */
  locked: SibsSettingsUpdate
}

/** What is wrong with a change whose fields are each well formed. */
export function checkChange(proposal: Proposal): FieldError[] {
  const ofTerminal = proposal.account.usesDefaultTerminal
    ? defaultTerminalErrors(proposal)
    : [...tokenErrors(proposal), ...modeErrors(proposal)]
  return [
    ...lockedErrors(proposal),
    ...incompleteErrors(proposal),
    ...takenErrors(proposal),
    ...ofTerminal,
    ...keyErrors(proposal),
  ]
}

/** The account whose credentials go with the new values. A token never moves to another host. */
export function inheritedCredentials({ config, account, values }: Proposal): Credentials | null {
  const known = findCredentials(config.allCredentials, values)
  if (known?.sealed_bearer_token) return known

  const { credentials } = account
  if (!credentials) return null
  const originOf = (url: string | null): string | null => url && new URL(url).origin
  const keepsHost =
    !credentials.root_url || originOf(credentials.root_url) === originOf(values.root_url)
  const keepsTerminal = !credentials.terminal_id || credentials.terminal_id === values.terminal_id
  return keepsHost && keepsTerminal ? credentials : null
}

function lockedErrors({ locked, change }: Proposal): FieldError[] {
  const options = new Map<string, unknown>(Object.entries(locked))
  return Object.entries(change)
    .filter(([name, value]) => options.has(name) && !isDeepStrictEqual(options.get(name), value))
    .map(([name]) => fieldError(name, "locked", "is set by a plugin option in medusa-config.ts."))
}

/** The default account can be filled in bit by bit. Any other takes over sales channels at once. */
function incompleteErrors({ account, change }: Proposal): FieldError[] {
  if (account.id === DEFAULT_ACCOUNT_ID) {
    const cause = "cannot be set for the default account, which serves all other sales channels."
    const { name, sales_channel_ids, uses_default_terminal } = change
    return Object.entries({
      name,
      sales_channel_ids: sales_channel_ids?.length,
      uses_default_terminal,
    })
      .filter(([, isGiven]) => isGiven)
      .map(([field]) => fieldError(field, "default_account", cause))
  }
  const needsTerminal = !account.usesDefaultTerminal && !account.credentials
  return [
    ...(account.name || change.name ? [] : [fieldError("name", "required", "is needed.")]),
    ...CREDENTIAL_FIELDS.filter((name) => needsTerminal && !change[name]).map((name) =>
      fieldError(name, "required", "is needed for an account with a terminal of its own.")
    ),
  ]
}

/** Saying again what the default account has is no change. */
function defaultTerminalErrors({ account, change }: Proposal): FieldError[] {
  const inForce = new Map<string, unknown>(Object.entries(account.values))
  const cause = "is the default account's while this account uses that terminal."
  return Object.entries(change)
    .filter(([name]) => name in NO_TERMINAL || name === "bearer_token")
    .filter(([name, value]) => value && value !== inForce.get(name))
    .map(([name]) => fieldError(name, "default_terminal", cause))
}

function takenErrors({ config, account, change, values }: Proposal): FieldError[] {
  const hasTerminal = !account.usesDefaultTerminal && values.root_url && values.terminal_id
  const credentials = hasTerminal && findCredentials(config.allCredentials, values)
  return config.accounts
    .filter((other) => other.id !== account.id)
    .flatMap((other) => {
      const taken = {
        name: other.name !== null && other.name.toLowerCase() === change.name?.toLowerCase(),
        terminal_id: credentials && credentials === other.credentials && !other.usesDefaultTerminal,
        sales_channel_ids: other.sales_channel_ids.some((id) =>
          change.sales_channel_ids?.includes(id)
        ),
      }
      const cause = other.name
        ? `is in use by the account "${other.name}".`
        : "is the default account's. To share that terminal, give this account no credentials."
      return Object.entries(taken)
        .filter(([, isTaken]) => isTaken)
        .map(([name]) => fieldError(name, "taken", cause))
    })
}

function tokenErrors(proposal: Proposal): FieldError[] {
  const { account, change, locked } = proposal
  const hasToken = change.bearer_token ?? inheritedCredentials(proposal)
  if (hasToken || !account.credentials?.sealed_bearer_token) return []
  const cause = locked.bearer_token
    ? "is a plugin option, so change rootUrl or terminalId there too, along with it."
    : "is needed too: a new API address or terminal has a token of its own."
  return [fieldError("bearer_token", "token_required", cause)]
}

function keyErrors({ config, account, change, values }: Proposal): FieldError[] {
  const key = change.webhook_key ?? keysOf(config, account.id)[0]?.bytes?.toString("base64")
  const rootUrls = config.accounts
    .filter((other) => other.id !== account.id && !other.usesDefaultTerminal)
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
