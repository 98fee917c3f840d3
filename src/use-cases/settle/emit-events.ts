import { setTimeout as sleep } from "node:timers/promises"

import type { Services } from "../services"

const GATHER_MS = 100

export async function emitEvents({ ledger, medusa }: Services): Promise<void> {
  const hasMore = await ledger.outbox.drain(medusa.emit)
  // Keeps the lane for a moment, so that a run of payments shares its batches.
  if (!hasMore) await sleep(GATHER_MS)
}
