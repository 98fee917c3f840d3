import type { Services } from "../services"

/** True once the shopper's view may differ from that revision, or false if `until` comes first. */
export function waitForChange(
  { ledger }: Services,
  seen: { token: string; revision: string },
  until: AbortSignal
): Promise<boolean> {
  return ledger.watcher.untilChange(seen.token, seen.revision, until)
}
