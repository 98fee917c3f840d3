import { MedusaError } from "@medusajs/framework/utils"

import {
  type Account,
  type Config,
  DEFAULT_PROFILE_ID,
  findProfile,
  type Profile,
} from "../../../domain/accounts/config"
import type { SibsIdentityUpdate } from "../../../domain/accounts/settings"
import { newId } from "../db/ids"
import { type AccountRow, accounts, type Db, webhookKeys } from "../db/rows"
import { type Change, checkChange, inheritedAccount, type Proposal } from "./check-change"
import {
  buildProfile,
  findAccount,
  keysOf,
  loadConfig,
  type SavedValues,
  SETTINGS_ID,
} from "./config"
import { bringHome } from "./database-identity"
import { InvalidSettings } from "./invalid-settings"
import type { Options } from "./options"
import type { Vault } from "./vault"

export type Storage = { db: Db; options: Options; vault: Vault }

/** Saves all the fields that `change` names, or none. A null id makes a profile. Gives its id. */
export function saveProfile(storage: Storage, id: string | null, change: Change): Promise<string> {
  const { options, vault } = storage
  return changeSettings(storage, async (trx, config) => {
    const profile = id === null ? buildNewProfile(config) : findProfile(config, id)
    const locked = profile.id === DEFAULT_PROFILE_ID ? options.locked : {}
    const { client_id, bearer_token, mode, webhook_key, ...saved } = change
    const proposal = { config, profile, change, locked, values: { ...profile.values, ...saved } }
    const errors = checkChange(proposal)
    if (errors.length > 0) throw new InvalidSettings(errors)

    const inherited = inheritedAccount(proposal)
    const token = bearer_token ?? locked.bearer_token
    const keptMode = mode ?? locked.mode ?? (inherited && isWhole(inherited) && inherited.mode)
    await writeValues(trx, profile.id, saved)
    await writeAccount(trx, proposal, {
      client_id: client_id ?? inherited?.client_id ?? profile.values.client_id,
      sealed_bearer_token: token ? vault.seal(token) : (inherited?.sealed_bearer_token ?? null),
      ...(keptMode && { mode: keptMode }),
    })
    if (webhook_key && !locked.webhook_key) await addKey(trx, proposal, vault, webhook_key)
    return profile.id
  })
}

/**
 * Run at start. Stores the credentials that options give, so that payments can still be asked
 * about after the options have moved on, and brings secrets under the current `encryptionKey`.
 */
export function adoptOptions(storage: Storage): Promise<void> {
  const { options, vault } = storage
  return changeSettings(storage, async (trx, config) => {
    for (const { id, sealed_bearer_token: sealed } of config.accounts) {
      const resealed = sealed && vault.reseal(sealed)
      if (resealed) await accounts(trx).where({ id }).update({ sealed_bearer_token: resealed })
    }
    for (const { id, sealed_key } of await webhookKeys(trx)) {
      const resealed = vault.reseal(sealed_key)
      if (resealed) await webhookKeys(trx).where({ id }).update({ sealed_key: resealed })
    }

    const [profile] = config.profiles
    const { account, values } = profile
    const { bearer_token, mode } = options.locked
    if (mode && account) await accounts(trx).where({ id: account.id }).update({ mode })

    const sealed = account?.sealed_bearer_token
    const isUnreadable = sealed && vault.open(sealed) === null
    if (!bearer_token || isUnreadable) return
    await writeAccount(
      trx,
      { config, profile, values },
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
    throw new MedusaError(MedusaError.Types.NOT_ALLOWED, message)
  }
  return changeSettings(storage, async (trx, config) => {
    await writeValues(trx, DEFAULT_PROFILE_ID, { is_copy: identity === "copy" })
    if (identity === "original") await bringHome(trx, config.accounts)
  })
}

function buildNewProfile({ webhookKeys: keys }: Config): Profile {
  return buildProfile(newId("sibsprf"), {}, { accounts: [], webhookKeys: keys })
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
    const ours = after.accounts.filter((account) => !account.isAwayFromHome)
    if (after.identity !== "copy") await bringHome(trx, ours)
    return result
  })
}

async function writeValues(trx: Db, profileId: string, values: SavedValues): Promise<void> {
  await trx.raw(
    `insert into sibs_setting (id, "values") values (:id, :values) on conflict (id) do update
        set "values" = sibs_setting."values" || excluded."values", updated_at = now()`,
    {
      id: profileId === DEFAULT_PROFILE_ID ? SETTINGS_ID : profileId,
      values: JSON.stringify(values),
    }
  )
}

async function writeAccount(
  trx: Db,
  { config, profile, values }: Pick<Proposal, "config" | "profile" | "values">,
  columns: Partial<Pick<AccountRow, "client_id" | "sealed_bearer_token" | "mode">>
): Promise<void> {
  const row = {
    profile_id: profile.id,
    root_url: values.root_url ?? "",
    terminal_id: values.terminal_id ?? "",
    ...columns,
  }
  // A half-filled account has no payments, so it is completed in place.
  const unfinished = config.accounts.find(
    (account) => account.profile_id === profile.id && !isWhole(account)
  )
  const id = (findAccount(config.accounts, values) ?? unfinished)?.id
  if (id) await accounts(trx).where({ id }).update(row)
  else await accounts(trx).insert({ id: newId("sibsacc"), ...row })
}

function isWhole({ root_url, terminal_id }: Account): boolean {
  return root_url !== "" && terminal_id !== ""
}

async function addKey(
  trx: Db,
  { config, profile }: Proposal,
  vault: Vault,
  key: string
): Promise<void> {
  // The clock is read after the lock, so that the last save is always the newest key.
  const created_at = trx.raw("clock_timestamp()")
  const keys = keysOf(config, profile.id)
  const known = keys.find(({ bytes }) => bytes?.toString("base64") === key)
  if (!known) {
    const row = { id: newId("sibskey"), profile_id: profile.id, sealed_key: vault.seal(key) }
    await webhookKeys(trx).insert({ ...row, created_at })
  } else if (known !== keys[0]) {
    await webhookKeys(trx).where({ id: known.id }).update({ created_at })
  }
}
