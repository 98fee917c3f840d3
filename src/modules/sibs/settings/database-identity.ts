import { isDeepStrictEqual } from "node:util"

import type { Credentials, DatabaseIdentity } from "../../../domain/accounts/config"
import { accounts, type Db, one, rawRows } from "../db/rows"

/** Needs no privilege, and reads the same through a pooler. */
export async function readDatabaseIdentity(db: Db): Promise<DatabaseIdentity> {
  const { has_cluster_id, ...place } = await one(
    rawRows<Omit<DatabaseIdentity, "cluster_id"> & { has_cluster_id: boolean }>(
      db,
      `select oid::text as database_oid, 'sibs_account'::regclass::oid::text as table_oid,
              current_setting('server_version_num')::int / 10000 as major_version,
              has_function_privilege('pg_control_system()', 'execute') as has_cluster_id
         from pg_database where datname = current_database()`
    )
  )
  // A statement of its own, since naming a revoked function fails even where it is not called.
  const [cluster] = has_cluster_id
    ? await rawRows<{ id: string }>(
        db,
        "select system_identifier::text id from pg_control_system()"
      )
    : []
  return { ...place, cluster_id: cluster?.id ?? null }
}

/** Makes this database the home of the live ones among these accounts. */
export async function claimAccounts(trx: Db, claimed: readonly Credentials[]): Promise<void> {
  const here = await readDatabaseIdentity(trx)
  for (const credentials of claimed) {
    const home = credentials.mode === "live" ? here : null
    if (isDeepStrictEqual(home, credentials.home)) continue
    await accounts(trx).where({ id: credentials.id }).update({ home })
  }
}
