import { SECOND } from "../../../domain/shared/time"
import { type Db, counters } from "../db/rows"
import type { Clock } from "./clock"

const FLUSH_AFTER_MS = 2 * SECOND

/** Upper bounds, in seconds, of the time from Status reporting money to its being on the order. */
export const SETTLE_BUCKETS = [0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, 3600] as const

export type CounterName =
  | "ack"
  /** An ack of a notification that had been stored, and so acknowledged, before. */
  | "redelivery"
  | `refusal:${string}`
  | `key_used:${string}`
  /** By result, and again by account and result. */
  | `status_call:${string}`
  | `clock_skew:${"ahead" | "behind"}`
  | `credentials:${"accepted" | "rejected"}:${string}`
  | "worker"
  | "search_for_missed_changes"
  | "search_for_deleted_customers"
  /** Not cumulative: a settlement counts in the first bucket that holds it. */
  | `settle_bucket:${number | "inf"}`
  | "settle_ms"

export type Counter = { total: number; last_at: Date }

/** Counts in memory and writes now and then, so that a flood costs no write each. */
export class Counters {
  private unwritten = new Map<string, Counter>()
  private timer: NodeJS.Timeout | undefined

  constructor(
    private readonly db: Db,
    private readonly clock: Clock
  ) {}

  count(name: CounterName, by = 1): void {
    this.add(name, { total: by, last_at: this.clock.now() })
  }

  countSettlement(durationMs: number): void {
    const bucket = SETTLE_BUCKETS.find((seconds) => durationMs <= seconds * SECOND)
    this.count(`settle_bucket:${bucket ?? "inf"}`)
    this.count("settle_ms", Math.max(0, Math.round(durationMs)))
  }

  /** The totals of all processes. Another process's last two seconds may be missing. */
  async read(): Promise<Map<string, Counter>> {
    await this.flush()
    const rows = await counters(this.db)
    return new Map(rows.map((row) => [row.id, { total: Number(row.total), last_at: row.last_at }]))
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    // Sorted, so that two processes lock the rows in the same order.
    const batch = [...this.unwritten].sort(([a], [b]) => (a < b ? -1 : 1))
    if (batch.length === 0) return
    this.unwritten = new Map()

    try {
      await this.db("sibs_signal")
        .insert(batch.map(([id, signal]) => ({ id, ...signal })))
        .onConflict("id")
        .merge({
          total: this.db.raw("(sibs_signal.total::bigint + excluded.total::bigint)::text"),
          last_at: this.db.raw("greatest(sibs_signal.last_at, excluded.last_at)"),
        })
    } catch {
      // The database is away. Keep the counts: they will say what happened meanwhile.
      for (const [name, signal] of batch) this.add(name, signal)
    }
  }

  private add(name: string, signal: Counter): void {
    const known = this.unwritten.get(name)
    this.unwritten.set(name, {
      total: signal.total + (known?.total ?? 0),
      last_at: known && known.last_at > signal.last_at ? known.last_at : signal.last_at,
    })
    this.timer ??= setTimeout(() => void this.flush(), FLUSH_AFTER_MS).unref()
  }
}
