import { after, DAY, MINUTE } from "../../domain/shared/time"
import type { Services } from "../services"

/** Covers the length of the last run, and clocks that differ. */
const OVERLAP_MS = 10 * MINUTE

/**
 * Nobody looks at a paid order unless it is asked for, and a crash can lose the asking: the event
 * of a change, or the call that follows Medusa's record of a capture or refund. So every order
 * that has had one of these since the last run gets a look.
 */
export async function findMissedChanges({ ledger, medusa, clock }: Services): Promise<void> {
  const { requests, counters } = ledger
  const lastRun = (await counters.read()).get("search_for_missed_changes")?.last_at
  const since = lastRun ? after(lastRun, -OVERLAP_MS) : after(clock.now(), -DAY)

  for await (const orders of medusa.ordersChangedSince(since)) {
    const ended = orders.filter(({ status }) => status === "canceled" || status === "completed")
    await requests.wakeOrders(
      ended.map(({ id }) => id),
      { only: "standing", urgent: false }
    )
    await requests.wakeOrders(
      orders.map(({ id }) => id),
      { only: "unpaid", urgent: false }
    )
  }
  for (const kind of ["capture", "refund"] as const) {
    for await (const records of medusa.recordsChangedSince(kind, since)) {
      await requests.wakePayments(
        records.map((record) => record.payment_id),
        kind === "capture"
      )
    }
  }

  counters.count("search_for_missed_changes")

  await ledger.movements.catchUpOnUpgrade(() => clock.now())
  // So that the first reader in a long time does not have to.
  await ledger.movements.number()
}
