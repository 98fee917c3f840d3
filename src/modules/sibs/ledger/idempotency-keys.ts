import { type Db, type IdempotencyKeyRow, idempotencyKeys } from "../db/rows"

type Key = Pick<IdempotencyKeyRow, "id" | "request_digest" | "expires_at">

/** Takes a key that is new or has expired, and gives null. Otherwise gives its earlier use. */
export async function claim(db: Db, key: Key, now: Date): Promise<IdempotencyKeyRow | null> {
  const taken = await db<IdempotencyKeyRow>("sibs_idempotency_key")
    .insert({ ...key, state: "running", result_id: null, created_at: now }, "id")
    .onConflict("id")
    .merge()
    .where("sibs_idempotency_key.expires_at", "<=", now)
  if (taken.length > 0) return null
  // The earlier use may have been refused just now, which frees the key.
  return (await idempotencyKeys(db).where({ id: key.id }).first()) ?? claim(db, key, now)
}

export async function finish(
  db: Db,
  id: string,
  end: Pick<IdempotencyKeyRow, "state" | "result_id">
): Promise<void> {
  await idempotencyKeys(db).where({ id }).update(end)
}

export async function free(db: Db, id: string): Promise<void> {
  await idempotencyKeys(db).where({ id }).delete()
}

export async function deleteExpired(db: Db, now: Date): Promise<void> {
  await idempotencyKeys(db).where("expires_at", "<=", now).delete()
}
