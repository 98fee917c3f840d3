import { ERROR_TEXTS } from "../shared/error-texts"
import { credentialsOf, type Config, type DatabaseIdentity } from "./config"

/**
 * A standby has all that its primary has. `pg_upgrade` keeps both OIDs, but in a new cluster.
 * The OIDs alone would not do: two fresh clusters give the same dump the same ones.
 */
export function isSameDatabase(before: DatabaseIdentity, now: DatabaseIdentity): boolean {
  if (before.database_oid !== now.database_oid || before.table_oid !== now.table_oid) return false
  if (before.cluster_id === null || now.cluster_id === null) return true
  return before.cluster_id === now.cluster_id || now.major_version > before.major_version
}

/** Why nothing that changes a payment may be sent to this account from here, if so. */
export function whyLiveCallsBlocked(config: Config, credentialsId: string): string | null {
  const credentials = credentialsOf(config, credentialsId)
  // Calling a live account a test one does not free it: only at home does that clear its home.
  if (!credentials || (credentials.mode === "test" && !credentials.home)) return null

  if (config.identity === "copy") return ERROR_TEXTS.held_in_copy
  if (credentials.isAwayFromHome) return ERROR_TEXTS.held_after_move
  return config.mode === "test" ? ERROR_TEXTS.held_in_test_mode : null
}
