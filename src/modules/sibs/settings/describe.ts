import { type Config, DEFAULT_ACCOUNT_ID, type Account } from "../../../domain/accounts/config"
import { modeOfHost } from "../../../domain/accounts/modes"
import type { SibsAccount, SibsAccountState } from "../../../domain/accounts/settings"
import type { Counter } from "../runtime/counters"
import { fingerprintOf, keysOf } from "./config"
import { NO_TERMINAL } from "./fields"

type Counts = ReadonlyMap<string, Counter>

/** What the admin may see of an account: no secret. */
export function describeAccount(config: Config, account: Account, counts: Counts): SibsAccount {
  return {
    id: account.id,
    is_default: account.id === DEFAULT_ACCOUNT_ID,
    name: account.name,
    sales_channel_ids: account.sales_channel_ids,
    uses_default_terminal: account.usesDefaultTerminal,
    ...account.values,
    ...describeState(config, account, counts),
    ...(account.usesDefaultTerminal && {
      ...NO_TERMINAL,
      mode: account.values.mode,
      mode_fixed: true,
      bearer_token_set: false,
    }),
  }
}

export function describeState(config: Config, account: Account, counts: Counts): SibsAccountState {
  const keys = keysOf(config, account.id)
  return {
    mode_fixed: modeOfHost(account.values.root_url) !== null,
    bearer_token_set: !account.missing.includes("bearer_token"),
    webhook_key_set: keys.length > 0,
    webhook_keys: keys.map(({ id, bytes, created_at }, index) => ({
      id,
      fingerprint: bytes && fingerprintOf(bytes),
      current: index === 0,
      created_at,
      last_used_at: lastUseOf(config, id, bytes, counts),
    })),
    missing: account.missing,
    secrets_unreadable: account.secretsUnreadable,
  }
}

/** Where accounts have saved the same key, a use is counted for only one of them. */
function lastUseOf(
  config: Config,
  id: string,
  bytes: Buffer | null,
  counts: Counts
): string | null {
  const uses = config.webhookKeys
    .filter((key) => key.id === id || (bytes && key.bytes?.equals(bytes)))
    .flatMap((key) => counts.get(`key_used:${key.id}`)?.last_at.toISOString() ?? [])
  return uses.sort().at(-1) ?? null
}
