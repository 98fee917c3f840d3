import { MINUTE } from "../../../domain/shared/time"
import { type Db, one, rawRows } from "../db/rows"

const READINGS = 3

/** The database's time, which is the only one that all processes share, without asking each time. */
export class Clock {
  /** From this process's monotonic timer, so that setting the machine's clock changes nothing. */
  private offsetMs = Date.now() - performance.now()
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly db: Db) {}

  now(): Date {
    return new Date(performance.now() + this.offsetMs)
  }

  /** How far the machine's own clock is ahead. */
  skewMs(): number {
    return Date.now() - this.now().getTime()
  }

  async start(onReading: (skewMs: number) => void): Promise<void> {
    const read = (): Promise<void> => this.set().then(() => onReading(this.skewMs()))
    this.timer = setInterval(() => void read(), MINUTE).unref()
    await read()
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private async set(): Promise<void> {
    try {
      const offsets: number[] = []
      for (let reading = 0; reading < READINGS; reading++) {
        const { now } = await one(
          rawRows<{ now: Date }>(this.db, "select clock_timestamp() as now")
        )
        offsets.push(now.getTime() - performance.now())
      }
      // A reading is late by the way back, so the largest is the truest, and never runs ahead.
      this.offsetMs = Math.max(...offsets)
    } catch {
      // The database is away, and the last reading is still good.
    }
  }
}
