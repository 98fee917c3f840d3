import type { SibsSettingsUpdate, SibsSettingValues } from "../../../types/settings"
import { newId } from "../ledger/ids"
import { accounts, type Db, settings, webhookKeys } from "../ledger/rows"
import { type Account, type Config, findAccount, loadConfig, SETTINGS_ID } from "./config"
import { type FieldError, fieldError, InvalidSettings } from "./invalid-settings"
import { isUnsafeKey, type Options, UNSAFE_KEY_CAUSE } from "./options"
import type { Vault } from "./vault"

type Change = SibsSettingsUpdate & { detected_url?: string }

/** Saves the fields that `change` names: all of them, or none. */
export async function saveSettings(
  db: Db,
  options: Options,
  vault: Vault,
  change: Change
): Promise<void> {
  await db.transaction(async (trx) => {
    const config = await lockConfig(trx, options, vault)
    const { client_id, bearer_token, webhook_key, ...changedValues } = change
    const values = { ...config.values, ...changedValues }
    const inherited = credentialsFor(config, values)

    const currentKey = webhook_key ?? config.webhookKeys[0]?.bytes?.toString("base64")
    const errors = [
      ...lockedFieldErrors(options, change),
      ...(inherited || bearer_token ? [] : newAccountErrors(config, options)),
      ...(isUnsafeKey(currentKey, values.root_url)
        ? [fieldError("webhook_key", "published_key", UNSAFE_KEY_CAUSE)]
        : []),
    ]
    if (errors.length > 0) throw new InvalidSettings(errors)

    await settings(trx)
      .insert({ id: SETTINGS_ID, values: { ...config.saved, ...changedValues } })
      .onConflict("id")
      .merge(["values", "updated_at"])

    const token = bearer_token ?? options.locked.bearer_token
    await writeAccount(trx, config, values, {
      client_id: client_id ?? inherited?.client_id ?? config.values.client_id,
      sealed_bearer_token: token ? vault.seal(token) : (inherited?.sealed_bearer_token ?? null),
    })
    if (webhook_key && !options.locked.webhook_key) await addKey(trx, config, vault, webhook_key)
  })
}

/**
 * Run at start. Stores the credentials that options give, so that payments can still be asked
 * about after the options have moved on, and brings secrets under the current `encryptionKey`.
 */
export async function adoptOptions(db: Db, options: Options, vault: Vault): Promise<void> {
  await db.transaction(async (trx) => {
    const config = await lockConfig(trx, options, vault)
    for (const { id, sealed_bearer_token: sealed } of config.accounts) {
      const resealed = sealed && vault.reseal(sealed)
      if (resealed) await accounts(trx).where({ id }).update({ sealed_bearer_token: resealed })
    }
    for (const { id, sealed_key } of await webhookKeys(trx)) {
      const resealed = vault.reseal(sealed_key)
      if (resealed) await webhookKeys(trx).where({ id }).update({ sealed_key: resealed })
    }

    const { bearer_token } = options.locked
    const sealed = config.account?.sealed_bearer_token
    const isUnreadable = sealed && vault.open(sealed) === null
    if (!bearer_token || isUnreadable) return
    await writeAccount(trx, config, config.values, {
      client_id: config.values.client_id,
      sealed_bearer_token: vault.seal(bearer_token),
    })
  })
}

async function lockConfig(trx: Db, options: Options, vault: Vault): Promise<Config> {
  await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_setting'))")
  return loadConfig(trx, options, vault)
}

/** The account whose credentials go with these values. A token never moves to another host. */
function credentialsFor(config: Config, values: SibsSettingValues): Account | null {
  const known = findAccount(config.accounts, values)
  if (known?.sealed_bearer_token) return known

  const { account } = config
  if (!account) return null
  const originOf = (url: string | null): string | null => url && new URL(url).origin
  const keepsHost = !account.root_url || originOf(account.root_url) === originOf(values.root_url)
  const keepsTerminal = !account.terminal_id || account.terminal_id === values.terminal_id
  return keepsHost && keepsTerminal ? account : null
}

function newAccountErrors(config: Config, options: Options): FieldError[] {
  if (!config.account?.sealed_bearer_token) return []
  const cause = options.locked.bearer_token
    ? "is a plugin option, so change rootUrl or terminalId there too, along with it."
    : "is needed too: a new ROOT_URL or terminal is a new account, with a token of its own."
  return [fieldError("bearer_token", "token_required", cause)]
}

function lockedFieldErrors(options: Options, change: Change): FieldError[] {
  const locked = new Map<string, unknown>(Object.entries(options.locked))
  return Object.entries(change)
    .filter(([name, value]) => locked.has(name) && locked.get(name) !== value)
    .map(([name]) => fieldError(name, "locked", "is set by a plugin option in medusa-config.ts."))
}

async function writeAccount(
  trx: Db,
  config: Config,
  values: SibsSettingValues,
  credentials: Pick<Account, "client_id" | "sealed_bearer_token">
): Promise<void> {
  const row = {
    root_url: values.root_url ?? "",
    terminal_id: values.terminal_id ?? "",
    ...credentials,
  }
  // A half-filled account has no payments, so it is completed in place.
  const unfinished = config.accounts.find((account) => !account.root_url || !account.terminal_id)
  const id = (findAccount(config.accounts, values) ?? unfinished)?.id
  if (id) await accounts(trx).where({ id }).update(row)
  else await accounts(trx).insert({ id: newId("sibsacc"), ...row })
}

async function addKey(trx: Db, config: Config, vault: Vault, key: string): Promise<void> {
  // The clock is read after the lock, so that the last save is always the newest key.
  const created_at = trx.raw("clock_timestamp()")
  const known = config.webhookKeys.find(({ bytes }) => bytes?.toString("base64") === key)
  if (!known) {
    const id = newId("sibskey")
    await webhookKeys(trx).insert({ id, sealed_key: vault.seal(key), created_at })
  } else if (known !== config.webhookKeys[0]) {
    await webhookKeys(trx).where({ id: known.id }).update({ created_at })
  }
}
