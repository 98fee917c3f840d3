import { createHash, createHmac } from "node:crypto"
import { setTimeout as sleep } from "node:timers/promises"

import { notAllowed } from "../../domain/shared/refusals"
import { after, elapsedMs, SECOND } from "../../domain/shared/time"
import type { Services } from "../services"

/** How long after its start an action is still waited for. */
const PATIENCE_MS = 30 * SECOND

/** `done` is null where the key is now the caller's, who must finish or free it. */
export type KeyClaim = { id: string; done: { result_id: string | null } | null }

/** Lets one request act under a key. Another waits for its end, and acts only if it was refused. */
export async function claimKey(
  { ledger, clock }: Services,
  key: string,
  request: unknown,
  lifetimeMs: number
): Promise<KeyClaim> {
  const id = createHash("sha256").update(key).digest("hex")
  // Keyed by what we do not store, since a phone could be found again from a plain hash.
  const request_digest = createHmac("sha256", key).update(JSON.stringify(request)).digest("hex")

  for (;;) {
    const now = clock.now()
    const expires_at = after(now, lifetimeMs)
    const earlier = await ledger.idempotencyKeys.claim({ id, request_digest, expires_at }, now)
    if (earlier && earlier.request_digest !== request_digest) {
      throw notAllowed(
        "This Idempotency-Key was used for another request, so nothing was done.",
        "idempotency_key_reused"
      )
    }
    if (!earlier || earlier.state === "done") return { id, done: earlier }
    if (earlier.state === "unknown" || elapsedMs(earlier.created_at, now) > PATIENCE_MS) {
      throw notAllowed(
        "This was sent before and may have taken effect, so nothing more was done. Look at the payment. If it is still needed, send it with a new Idempotency-Key.",
        "outcome_unknown"
      )
    }
    await sleep(100)
  }
}
