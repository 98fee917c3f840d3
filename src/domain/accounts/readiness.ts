import { RULES_OF } from "../methods"
import { notAllowed } from "../shared/refusals"
import type { Method } from "../shared/vocabulary"
import { type Account, type Config, type Profile, profileOfChannel } from "./config"

export const CREDENTIALS_UNREADABLE =
  "the saved SIBS credentials cannot be read with this encryptionKey. Restore the key that they " +
  "were saved with, or enter them again under Settings → SIBS."

export function lacksEntity({ values }: Profile, method: Method): boolean {
  return RULES_OF[method].startsWith === "reference" && !values.multibanco_entity
}

/** Why no payment can start, if so. No webhook key is needed, since polling does without. */
export function whatIsLacking(profile: Profile, method?: Method): string | null {
  const missing: string[] = profile.missing.filter((name) => name !== "webhook_key")
  if (method && lacksEntity(profile, method)) missing.push("multibanco_entity")

  if (missing.length > 0) {
    const settings = profile.name ? "SIBS settings of this sales channel" : "SIBS settings"
    return `the ${settings} lack ${missing.join(", ")}. Enter them under Settings → SIBS.`
  }
  return profile.account?.bearer_token ? null : CREDENTIALS_UNREADABLE
}

/** The account on which an attempt starts now, for an order or cart of this sales channel. */
export function payableAccount(
  config: Config,
  salesChannelId: string | null,
  method: Method
): Account {
  const profile = profileOfChannel(config, salesChannelId)
  const lack = whatIsLacking(profile, method)
  if (profile.account && !lack) return profile.account
  throw notAllowed(`This shop cannot take this payment yet: ${lack}`, "sibs_unavailable")
}
