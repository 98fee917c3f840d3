import {
  type AcceptedKey,
  type Credentials,
  type Config,
  DEFAULT_ACCOUNT_ID,
  type DatabaseIdentity,
  type Account,
} from "../../../domain/accounts/config"
import { isSameDatabase } from "../../../domain/accounts/copies"
import { modeOfCredentials } from "../../../domain/accounts/modes"
import type {
  SibsAccountValues,
  SibsMode,
  SibsSettingsUpdate,
  SibsSettingValues,
} from "../../../domain/accounts/settings"
import { hashOfKey } from "../../../domain/accounts/webhook-keys"
import { type Db, one, rawRows } from "../db/rows"
import { readDatabaseIdentity } from "./database-identity"
import { DEFAULT_ACCOUNT_VALUES, DEFAULT_VALUES, NO_TERMINAL } from "./fields"
import { isUnsafeKey, type Options } from "./options"
import type { Vault } from "./vault"

/** The row of `sibs_setting` for the store and its default account. Any other is an account's. */
export const SETTINGS_ID = "sibs"

const REQUIRED = ["root_url", "terminal_id", "client_id", "bearer_token", "webhook_key"] as const

export type SavedValues = Partial<SibsSettingValues> & {
  detected_url?: string
  /** An admin has said that this store is a copy. */
  is_copy?: boolean
  name?: string
  sales_channel_ids?: string[]
}

type StoredCredentials = Pick<
  Credentials,
  "id" | "root_url" | "terminal_id" | "client_id" | "sealed_bearer_token" | "home"
> & { profile_id: string | null; mode: SibsMode | null }
type StoredKey = { id: string; profile_id: string | null; sealed_key: string; created_at: string }
type Stored = {
  settings: { id: string; values: SavedValues }[]
  allCredentials: StoredCredentials[]
  keys: StoredKey[]
}
type Terminal = Partial<Pick<SibsAccountValues, "root_url" | "terminal_id">>

export async function loadConfig(db: Db, options: Options, vault: Vault): Promise<Config> {
  const stored = await readStored(db)
  const here = stored.allCredentials.some(({ home }) => home)
    ? await readDatabaseIdentity(db)
    : null

  const others = stored.settings.filter(({ id }) => id !== SETTINGS_ID)
  const { detected_url, is_copy, ...saved } =
    stored.settings.find(({ id }) => id === SETTINGS_ID)?.values ?? {}
  const { bearer_token: _token, webhook_key: _key, ...lockedValues } = options.locked
  const values = { ...DEFAULT_VALUES, ...saved, ...lockedValues }

  const allCredentials = stored.allCredentials.map((row) =>
    openCredentials(row, isAt(values, row) ? options.locked : {}, here, vault)
  )
  const rootUrls = [values, ...others.map((row) => row.values)].map((own) => own.root_url)
  const webhookKeys = openKeys(stored.keys, options, rootUrls, vault)

  const main = buildAccount(
    DEFAULT_ACCOUNT_ID,
    values,
    { allCredentials, webhookKeys },
    options.locked
  )
  const accounts: Config["accounts"] = [
    main,
    ...others.map((row) => {
      const account = buildAccount(row.id, row.values, { allCredentials, webhookKeys })
      return account.values.root_url ? account : onTerminalOf(main, account)
    }),
  ]
  const leading = accounts.find((account) => account.values.root_url) ?? main
  const isAway = allCredentials.some((credentials) => credentials.isAwayFromHome)

  return {
    values: { ...values, ...main.values },
    accounts,
    allCredentials,
    webhookKeys,
    mode: options.locked.mode ?? leading.values.mode,
    identity: options.isCopy || is_copy ? "copy" : isAway ? "unconfirmed" : "original",
    detectedUrl: detected_url ?? null,
    completeCartWorkflow: options.completeCartWorkflow,
  }
}

/** One statement, so that it never sees half of a save. */
function readStored(db: Db): Promise<Stored> {
  const all = (table: string, order: string): string =>
    `(select coalesce(json_agg(t order by ${order}), '[]') from ${table} t)`
  return one(
    rawRows<Stored>(
      db,
      `select ${all("sibs_setting", "id")} as settings, ${all("sibs_account", "id")} as "allCredentials",
              ${all("sibs_webhook_key", "created_at desc")} as keys`
    )
  )
}

function openCredentials(
  row: StoredCredentials,
  locked: SibsSettingsUpdate,
  here: DatabaseIdentity | null,
  vault: Vault
): Credentials {
  const { sealed_bearer_token: sealed, home } = row
  return {
    ...row,
    profile_id: row.profile_id ?? DEFAULT_ACCOUNT_ID,
    client_id: locked.client_id ?? row.client_id,
    bearer_token: locked.bearer_token ?? (sealed && vault.open(sealed)),
    mode: modeOfCredentials(row.root_url, locked.mode ?? row.mode),
    isAwayFromHome: Boolean(home && here && !isSameDatabase(home, here)),
  }
}

/** One address takes the webhooks of all terminals, so a key must be safe for each of them. */
function openKeys(
  rows: StoredKey[],
  { locked }: Options,
  rootUrls: (string | null | undefined)[],
  vault: Vault
): AcceptedKey[] {
  const saved = rows.map((row) => ({
    id: row.id,
    profile_id: row.profile_id ?? DEFAULT_ACCOUNT_ID,
    key: vault.open(row.sealed_key),
    created_at: new Date(row.created_at).toISOString(),
  }))
  const ofOption = (locked.webhook_key ? [locked.webhook_key] : []).map((key) => ({
    id: `option_${fingerprintOf(Buffer.from(key, "base64"))}`,
    profile_id: DEFAULT_ACCOUNT_ID,
    key,
    created_at: null,
  }))
  return [...ofOption, ...saved]
    .filter(({ key }) => !rootUrls.some((rootUrl) => isUnsafeKey(key, rootUrl)))
    .map(({ key, ...rest }) => ({ ...rest, bytes: key ? Buffer.from(key, "base64") : null }))
}

export function buildAccount(
  id: string,
  saved: SavedValues,
  { allCredentials, webhookKeys }: Pick<Config, "allCredentials" | "webhookKeys">,
  locked: SibsSettingsUpdate = {}
): Account {
  const credentials = findCredentials(allCredentials, saved)
  const own = Object.entries(saved).filter(([name]) => name in DEFAULT_ACCOUNT_VALUES)
  const values: SibsAccountValues = {
    ...DEFAULT_ACCOUNT_VALUES,
    ...Object.fromEntries(own),
    client_id: credentials?.client_id ?? locked.client_id ?? null,
    mode: credentials?.mode ?? modeOfCredentials(saved.root_url ?? null, locked.mode),
  }
  // Terminals may share one webhook, and so the default account's key.
  const [key] = [id, DEFAULT_ACCOUNT_ID].flatMap((owner) => keysOf({ webhookKeys }, owner))
  const given = {
    ...values,
    bearer_token: locked.bearer_token ?? credentials?.sealed_bearer_token,
    webhook_key: key,
  }

  return {
    id,
    name: saved.name ?? null,
    sales_channel_ids: saved.sales_channel_ids ?? [],
    usesDefaultTerminal: false,
    values,
    credentials,
    missing: REQUIRED.filter((name) => !given[name]),
    secretsUnreadable:
      Boolean(credentials?.sealed_bearer_token && !credentials.bearer_token) || key?.bytes === null,
  }
}

export function onTerminalOf(
  main: Account,
  { id, name, sales_channel_ids, values }: Account
): Account {
  const terminal = Object.entries(main.values).filter(([field]) => field in NO_TERMINAL)
  return {
    ...main,
    id,
    name,
    sales_channel_ids,
    usesDefaultTerminal: true,
    values: { ...values, ...Object.fromEntries(terminal) },
  }
}

/** The current one first. */
export function keysOf(config: Pick<Config, "webhookKeys">, accountId: string): AcceptedKey[] {
  return config.webhookKeys.filter((key) => key.profile_id === accountId)
}

export function findCredentials(
  allCredentials: readonly Credentials[],
  terminal: Terminal
): Credentials | null {
  return allCredentials.find((credentials) => isAt(terminal, credentials)) ?? null
}

function isAt({ root_url, terminal_id }: Terminal, account: Terminal): boolean {
  return account.root_url === (root_url ?? "") && account.terminal_id === (terminal_id ?? "")
}

export function fingerprintOf(key: Buffer): string {
  return hashOfKey(key).slice(0, 8)
}
