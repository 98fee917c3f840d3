import {
  type Credentials,
  type Config,
  DEFAULT_ACCOUNT_ID,
  findAccount,
  type Account,
} from "../../../domain/accounts/config"
import type { SibsIdentityUpdate } from "../../../domain/accounts/settings"
import { notAllowed } from "../../../domain/shared/refusals"
import { newId } from "../db/ids"
import { type CredentialsRow, accounts, type Db, webhookKeys } from "../db/rows"
import {
  type Change,
  checkChange,
  CREDENTIAL_FIELDS,
  inheritedCredentials,
  type Proposal,
} from "./check-change"
import {
  buildAccount,
  findCredentials,
  keysOf,
  loadConfig,
  onTerminalOf,
  type SavedValues,
  SETTINGS_ID,
} from "./config"
import { claimAccounts } from "./database-identity"
import { NO_TERMINAL } from "./fields"
import { InvalidSettings } from "./invalid-settings"
import type { Options } from "./options"
import type { Vault } from "./vault"

export type Storage = { db: Db; options: Options; vault: Vault }

/** Saves all the fields that `change` names, or none. A null id makes an account. Gives its id. */
export function saveAccount(storage: Storage, id: string | null, change: Change): Promise<string> {
  const { options, vault } = storage
  return changeSettings(storage, async (trx, config) => {
    const account = accountToChange(config, id, change)
    const locked = account.id === DEFAULT_ACCOUNT_ID ? options.locked : {}
    const {
      client_id,
      bearer_token,
      mode,
      webhook_key,
      uses_default_terminal: _,
      ...saved
    } = change
    const proposal = { config, account, change, locked, values: { ...account.values, ...saved } }
    const errors = checkChange(proposal)
    if (errors.length > 0) throw new InvalidSettings(errors)

    if (webhook_key && !locked.webhook_key) await addKey(trx, proposal, vault, webhook_key)
    if (account.usesDefaultTerminal) {
      await writeValues(trx, account.id, { ...saved, ...NO_TERMINAL })
      return account.id
    }

    const inherited = inheritedCredentials(proposal)
    const token = bearer_token ?? locked.bearer_token
    const keptMode = mode ?? locked.mode ?? (inherited && isWhole(inherited) && inherited.mode)
    await writeValues(trx, account.id, saved)
    await writeCredentials(trx, proposal, {
      client_id: client_id ?? inherited?.client_id ?? account.values.client_id,
      sealed_bearer_token: token ? vault.seal(token) : (inherited?.sealed_bearer_token ?? null),
      ...(keptMode && { mode: keptMode }),
    })
    return account.id
  })
}

/**
 * Run at start. Stores the credentials that options give, so that payments can still be asked
 * about after the options have moved on, and brings secrets under the current `encryptionKey`.
 */
export function adoptOptions(storage: Storage): Promise<void> {
  const { options, vault } = storage
  return changeSettings(storage, async (trx, config) => {
    for (const { id, sealed_bearer_token: sealed } of config.allCredentials) {
      const resealed = sealed && vault.reseal(sealed)
      if (resealed) await accounts(trx).where({ id }).update({ sealed_bearer_token: resealed })
    }
    for (const { id, sealed_key } of await webhookKeys(trx)) {
      const resealed = vault.reseal(sealed_key)
      if (resealed) await webhookKeys(trx).where({ id }).update({ sealed_key: resealed })
    }

    const [account] = config.accounts
    const { credentials, values } = account
    const { bearer_token, mode } = options.locked
    if (mode && credentials) await accounts(trx).where({ id: credentials.id }).update({ mode })

    const sealed = credentials?.sealed_bearer_token
    const isUnreadable = sealed && vault.open(sealed) === null
    if (!bearer_token || isUnreadable) return
    await writeCredentials(
      trx,
      { config, account, values },
      {
        client_id: values.client_id,
        sealed_bearer_token: vault.seal(bearer_token),
        ...(mode && { mode }),
      }
    )
  })
}

export function saveIdentity(storage: Storage, { identity }: SibsIdentityUpdate): Promise<void> {
  if (storage.options.isCopy && identity === "original") {
    const message = "The plugin option isCopy marks this store as a copy. Remove it there first."
    throw notAllowed(message, "copy_by_option")
  }
  return changeSettings(storage, async (trx, config) => {
    await writeValues(trx, DEFAULT_ACCOUNT_ID, { is_copy: identity === "copy" })
    if (identity === "original") await claimAccounts(trx, config.allCredentials)
  })
}

/** An account is on the default account's terminal until it is given credentials. */
function accountToChange(config: Config, id: string | null, change: Change): Account {
  const [main] = config.accounts
  const found = id === null ? null : findAccount(config, id)
  if (found === main) return main

  const wantsOwn = CREDENTIAL_FIELDS.some((name) => change[name])
  const hasOwn = found !== null && !found.usesDefaultTerminal
  const usesDefault = change.uses_default_terminal ?? !(hasOwn || wantsOwn)
  if (hasOwn && !usesDefault) return found

  const bare = buildAccount(
    id ?? newId("sibsprf"),
    { ...found?.values, ...NO_TERMINAL, name: found?.name ?? undefined },
    { ...config, allCredentials: [] }
  )
  return usesDefault ? onTerminalOf(main, bare) : bare
}

/** One change at a time. An account that it leaves live is at home here, unless it has a home. */
function changeSettings<Result>(
  { db, options, vault }: Storage,
  write: (trx: Db, config: Config) => Promise<Result>
): Promise<Result> {
  return db.transaction(async (trx) => {
    await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_setting'))")
    const result = await write(trx, await loadConfig(trx, options, vault))

    const after = await loadConfig(trx, options, vault)
    const ours = after.allCredentials.filter((credentials) => !credentials.isAwayFromHome)
    if (after.identity !== "copy") await claimAccounts(trx, ours)
    return result
  })
}

async function writeValues(trx: Db, accountId: string, values: SavedValues): Promise<void> {
  await trx.raw(
    `insert into sibs_setting (id, "values") values (:id, :values) on conflict (id) do update
        set "values" = sibs_setting."values" || excluded."values", updated_at = now()`,
    {
      id: accountId === DEFAULT_ACCOUNT_ID ? SETTINGS_ID : accountId,
      values: JSON.stringify(values),
    }
  )
}

async function writeCredentials(
  trx: Db,
  { config, account, values }: Pick<Proposal, "config" | "account" | "values">,
  columns: Partial<Pick<CredentialsRow, "client_id" | "sealed_bearer_token" | "mode">>
): Promise<void> {
  const row = {
    profile_id: account.id,
    root_url: values.root_url ?? "",
    terminal_id: values.terminal_id ?? "",
    ...columns,
  }
  // A half-filled account has no payments, so it is completed in place.
  const unfinished = config.allCredentials.find(
    (credentials) => credentials.profile_id === account.id && !isWhole(credentials)
  )
  const id = (findCredentials(config.allCredentials, values) ?? unfinished)?.id
  if (id) await accounts(trx).where({ id }).update(row)
  else await accounts(trx).insert({ id: newId("sibsacc"), ...row })
}

function isWhole({ root_url, terminal_id }: Credentials): boolean {
  return root_url !== "" && terminal_id !== ""
}

async function addKey(
  trx: Db,
  { config, account }: Proposal,
  vault: Vault,
  key: string
): Promise<void> {
  // The clock is read after the lock, so that the last save is always the newest key.
  const created_at = trx.raw("clock_timestamp()")
  const keys = keysOf(config, account.id)
  const known = keys.find(({ bytes }) => bytes?.toString("base64") === key)
  if (!known) {
    const row = { id: newId("sibskey"), profile_id: account.id, sealed_key: vault.seal(key) }
    await webhookKeys(trx).insert({ ...row, created_at })
  } else if (known !== keys[0]) {
    await webhookKeys(trx).where({ id: known.id }).update({ created_at })
  }
}
