import { credentialsOf, type Config } from "./config"
import { isLoopbackHost, isSibsHost, isTestHost } from "./hosts"
import type { SibsMode } from "./settings"

/** Null unless the host is SIBS' own. */
export function modeOfHost(rootUrl: string | null | undefined): SibsMode | null {
  const hostname = rootUrl ? new URL(rootUrl).hostname : ""
  if (!isSibsHost(hostname)) return null
  return isTestHost(hostname) ? "test" : "live"
}

/** An unknown host counts as live, since real money must never be taken for a test. */
export function modeOfCredentials(rootUrl: string | null, chosen?: SibsMode | null): SibsMode {
  const isRemote = rootUrl && !isLoopbackHost(new URL(rootUrl).hostname)
  return modeOfHost(rootUrl) ?? chosen ?? (isRemote ? "live" : "test")
}

/** How an account's payments are marked. With no account yet, it is the store's mode. */
export function modeOf(config: Config, credentialsId: string | null | undefined): SibsMode {
  return credentialsOf(config, credentialsId)?.mode ?? config.mode
}

/** Whether the account's money is a test's in a store that is live, where it pays no order. */
export function isTestMoney(config: Config, credentialsId: string): boolean {
  return config.mode === "live" && modeOf(config, credentialsId) === "test"
}
