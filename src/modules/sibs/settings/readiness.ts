import { notAllowed } from "../refusals"
import type { Account, Config } from "./config"

export const CREDENTIALS_UNREADABLE =
  "the saved SIBS credentials cannot be read with this encryptionKey. Restore the key that they " +
  "were saved with, or enter them again under Settings → SIBS."

/** Why no payment can start, if so. No webhook key is needed, since polling does without. */
export function whatIsLacking(config: Config, needsEntity: boolean): string | null {
  const missing: string[] = config.missing.filter((name) => name !== "webhook_key")
  if (needsEntity && !config.values.multibanco_entity) missing.push("multibanco_entity")

  if (missing.length > 0) {
    return `the SIBS settings lack ${missing.join(", ")}. Enter them under Settings → SIBS.`
  }
  return config.account?.bearer_token ? null : CREDENTIALS_UNREADABLE
}

export function payableAccount(config: Config, needsEntity: boolean): Account {
  const lack = whatIsLacking(config, needsEntity)
  if (config.account && !lack) return config.account
  throw notAllowed(`This shop cannot take this payment yet: ${lack}`, "sibs_unavailable")
}
