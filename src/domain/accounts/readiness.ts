import { RULES_OF } from "../methods"
import { notAllowed } from "../shared/refusals"
import type { Method } from "../shared/vocabulary"
import { type Credentials, type Config, type Account, accountOfChannel } from "./config"

export const CREDENTIALS_UNREADABLE =
  "the saved SIBS credentials cannot be read with this encryptionKey. Restore the key that they " +
  "were saved with, or enter them again under Settings → SIBS."

export function lacksEntity({ values }: Account, method: Method): boolean {
  return RULES_OF[method].startsWith === "reference" && !values.multibanco_entity
}

/** Why no payment can start, if so. No webhook key is needed, since polling does without. */
export function whatIsLacking(account: Account, method?: Method): string | null {
  const missing: string[] = account.missing.filter((name) => name !== "webhook_key")
  if (method && lacksEntity(account, method)) missing.push("multibanco_entity")

  if (missing.length > 0) {
    const settings = account.name ? "SIBS settings of this sales channel" : "SIBS settings"
    return `the ${settings} lack ${missing.join(", ")}. Enter them under Settings → SIBS.`
  }
  return account.credentials?.bearer_token ? null : CREDENTIALS_UNREADABLE
}

/** The account on which an attempt starts now, for an order or cart of this sales channel. */
export function payableCredentials(
  config: Config,
  salesChannelId: string | null,
  method: Method
): Credentials {
  const account = accountOfChannel(config, salesChannelId)
  const lack = whatIsLacking(account, method)
  if (account.credentials && !lack) return account.credentials
  throw notAllowed(`This shop cannot take this payment yet: ${lack}`, "sibs_unavailable", {
    cause: "not_set_up",
  })
}
