import { type Config, DEFAULT_PROFILE_ID, type Profile } from "../../../domain/accounts/config"
import { modeOfHost } from "../../../domain/accounts/modes"
import type { SibsAccount, SibsAccountState } from "../../../domain/accounts/settings"
import type { Counter } from "../runtime/counters"
import { fingerprintOf, keysOf } from "./config"

type Counts = ReadonlyMap<string, Counter>

/** What the admin may see of a profile: no secret. */
export function describeProfile(config: Config, profile: Profile, counts: Counts): SibsAccount {
  return {
    id: profile.id,
    is_default: profile.id === DEFAULT_PROFILE_ID,
    name: profile.name,
    sales_channel_ids: profile.sales_channel_ids,
    ...profile.values,
    ...describeState(config, profile, counts),
  }
}

export function describeState(config: Config, profile: Profile, counts: Counts): SibsAccountState {
  const keys = keysOf(config, profile.id)
  return {
    mode_fixed: modeOfHost(profile.values.root_url) !== null,
    bearer_token_set: !profile.missing.includes("bearer_token"),
    webhook_key_set: keys.length > 0,
    webhook_keys: keys.map(({ id, bytes, created_at }, index) => ({
      id,
      fingerprint: bytes && fingerprintOf(bytes),
      current: index === 0,
      created_at,
      last_used_at: lastUseOf(config, id, bytes, counts),
    })),
    missing: profile.missing,
    secrets_unreadable: profile.secretsUnreadable,
  }
}

/** Where profiles have saved the same key, a use is counted for only one of them. */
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
