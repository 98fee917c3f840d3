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

const HELD_BACK = "so it sends no refund, capture, cancellation or charge to the live SIBS account."

/** Why nothing that changes a payment may be sent to this account from here, if so. */
export function whyLiveCallsBlocked(config: Config, credentialsId: string): string | null {
  const credentials = credentialsOf(config, credentialsId)
  // Calling a live account a test one does not free it: only at home does that clear its home.
  if (!credentials || (credentials.mode === "test" && !credentials.home)) return null

  if (config.identity === "copy") {
    return `This store is marked as a copy, ${HELD_BACK} Do it in the original store.`
  }
  if (credentials.isAwayFromHome) {
    return (
      `This store's database was copied, restored or moved, ${HELD_BACK} ` +
      "If it is the real store, say so under Settings → SIBS."
    )
  }
  return config.mode === "test"
    ? `This store is in test mode, ${HELD_BACK} Do it in the live store.`
    : null
}
