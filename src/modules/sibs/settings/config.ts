import { hashOfKey } from "../../../domain/webhook-keys"
import type { SibsSettingName, SibsSettingValues } from "../../../types/settings"
import { type Db, one, rawRows } from "../ledger/rows"
import { DEFAULT_VALUES } from "./fields"
import { isUnsafeKey, type Options } from "./options"
import type { Vault } from "./vault"

export const SETTINGS_ID = "sibs"

export type Account = {
  id: string
  root_url: string
  terminal_id: string
  client_id: string | null
  /** Null if none was saved, or if this `encryptionKey` cannot open it. */
  bearer_token: string | null
  sealed_bearer_token: string | null
}

export type AcceptedKey = { id: string; bytes: Buffer | null; created_at: string | null }

export type SavedValues = Partial<SibsSettingValues> & {
  /** The address at which the admin was last reached: the default for `public_url`. */
  detected_url?: string
}

/** The settings in force: options over what was saved, over the defaults. */
export type Config = {
  values: SibsSettingValues
  saved: SavedValues
  /** The account on which new payments start. */
  account: Account | null
  accounts: Account[]
  /** The current one first. */
  webhookKeys: AcceptedKey[]
  missing: SibsSettingName[]
  secretsUnreadable: boolean
}

type Stored = {
  saved: SavedValues | null
  accounts: Omit<Account, "bearer_token">[] | null
  keys: { id: string; sealed_key: string; created_at: string }[] | null
}

export async function loadConfig(db: Db, options: Options, vault: Vault): Promise<Config> {
  // One statement, so that it never sees half of a save.
  const stored = await one(
    rawRows<Stored>(
      db,
      `select (select "values" from sibs_setting where id = :id) as saved,
              (select json_agg(a) from sibs_account a) as accounts,
              (select json_agg(k order by k.created_at desc) from sibs_webhook_key k) as keys`,
      { id: SETTINGS_ID }
    )
  )
  const { bearer_token: lockedToken, webhook_key: lockedKey, ...lockedValues } = options.locked
  const saved = stored.saved ?? {}
  const { detected_url: _detectedUrl, ...savedValues } = saved
  const values = { ...DEFAULT_VALUES, ...savedValues, ...lockedValues }

  const accounts = (stored.accounts ?? []).map((row) => ({
    ...row,
    bearer_token: row.sealed_bearer_token && vault.open(row.sealed_bearer_token),
  }))
  const account = findAccount(accounts, values)
  if (account) {
    account.client_id = lockedValues.client_id ?? account.client_id
    account.bearer_token = lockedToken ?? account.bearer_token
  }
  values.client_id = account?.client_id ?? lockedValues.client_id ?? null

  const webhookKeys = [
    ...(lockedKey ? [{ id: idOfOptionKey(lockedKey), key: lockedKey, created_at: null }] : []),
    ...(stored.keys ?? []).map((row) => ({
      id: row.id,
      key: vault.open(row.sealed_key),
      created_at: new Date(row.created_at).toISOString(),
    })),
  ]
    .filter(({ key }) => !isUnsafeKey(key, values.root_url))
    .map(({ key, ...rest }) => ({ ...rest, bytes: key ? Buffer.from(key, "base64") : null }))

  const required = {
    root_url: values.root_url,
    terminal_id: values.terminal_id,
    client_id: values.client_id,
    bearer_token: lockedToken ?? account?.sealed_bearer_token,
    webhook_key: webhookKeys[0],
  }
  const names = ["root_url", "terminal_id", "client_id", "bearer_token", "webhook_key"] as const

  return {
    values,
    saved,
    account,
    accounts,
    webhookKeys,
    missing: names.filter((name) => !required[name]),
    secretsUnreadable:
      Boolean(account?.sealed_bearer_token && !account.bearer_token) ||
      webhookKeys[0]?.bytes === null,
  }
}

export function findAccount(
  accounts: readonly Account[],
  { root_url, terminal_id }: Pick<SibsSettingValues, "root_url" | "terminal_id">
): Account | null {
  const isNamed = (account: Account): boolean =>
    account.root_url === (root_url ?? "") && account.terminal_id === (terminal_id ?? "")
  return accounts.find(isNamed) ?? null
}

export function fingerprintOf(key: Buffer): string {
  return hashOfKey(key).slice(0, 8)
}

function idOfOptionKey(key: string): string {
  return `option_${fingerprintOf(Buffer.from(key, "base64"))}`
}
