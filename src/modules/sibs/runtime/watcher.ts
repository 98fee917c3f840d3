import { setTimeout as sleep } from "node:timers/promises"

import { SECOND } from "../../../domain/shared/time"
import type { Reading } from "../ledger/revisions"

/** Between two reads for all who wait. */
const PAUSE_MS = 100
/** Between two reads for those whose money is on its way to the order. */
const LANDING_PAUSE_MS = 15
/** That takes a moment, and is not worth a screen of its own unless it takes longer than this. */
const LANDING_PATIENCE_MS = SECOND
const HURRY_EVERY_MS = 5 * SECOND
/** Any more are answered at once, and so they poll. */
export const MAX_WAITERS = 2000

export type Watched = {
  /** One statement, however many tokens. One that is unknown has no reading. */
  read: (tokens: string[]) => Promise<Reading[]>
  /** Brings forward the checks of some of these payments. */
  hurry: (tokens: string[]) => Promise<void>
  onError: (error: unknown) => void
}

type Waiter = {
  token: string
  revision: string
  landingSince: number | null
  release: (mayHaveChanged: boolean) => void
}

/**
 * Tells all the shoppers who wait on this process of a change, for the price of one. It reads, and
 * does not listen, since a pooler in transaction mode passes no notification on.
 */
export class Watcher {
  private readonly waiters = new Set<Waiter>()
  private isWatching = false
  private hurriedAt = performance.now()

  constructor(private readonly watched: Watched) {}

  /** True once the payment may differ from that revision, or false if `until` comes first. */
  untilChange(token: string, revision: string, until: AbortSignal): Promise<boolean> {
    if (until.aborted) return Promise.resolve(false)
    if (this.waiters.size >= MAX_WAITERS) return Promise.resolve(true)

    return new Promise((resolve) => {
      const waiter: Waiter = {
        token,
        revision,
        landingSince: null,
        release: (mayHaveChanged) => {
          this.waiters.delete(waiter)
          resolve(mayHaveChanged)
        },
      }
      until.addEventListener("abort", () => waiter.release(false), { once: true })
      this.waiters.add(waiter)
      if (!this.isWatching) void this.watch()
    })
  }

  private async watch(): Promise<void> {
    this.isWatching = true
    let nextReadForAll = 0
    while (this.waiters.size > 0) {
      const isForAll = performance.now() >= nextReadForAll
      await this.look(isForAll ? [...this.waiters] : this.landing())
      if (isForAll) nextReadForAll = performance.now() + PAUSE_MS
      this.hurryNowAndThen()
      const restMs = this.landing().length > 0 ? 0 : nextReadForAll - performance.now()
      await sleep(Math.max(restMs, LANDING_PAUSE_MS))
    }
    this.isWatching = false
  }

  private async look(waiters: Waiter[]): Promise<void> {
    if (waiters.length === 0) return
    // With no reading each shopper asks for themselves, and so learns of the fault.
    const readings = await this.watched.read(tokensOf(waiters)).catch((error: unknown) => {
      this.watched.onError(error)
      return []
    })
    const byToken = new Map(readings.map((reading) => [reading.token, reading]))
    const now = performance.now()

    for (const waiter of waiters) {
      const reading = byToken.get(waiter.token)
      if (reading?.revision === waiter.revision && waiter.landingSince === null) continue
      waiter.landingSince ??= now
      const waitsOn = reading?.is_landing && now - waiter.landingSince < LANDING_PATIENCE_MS
      if (!waitsOn) waiter.release(true)
    }
  }

  private hurryNowAndThen(): void {
    if (this.waiters.size === 0 || performance.now() - this.hurriedAt < HURRY_EVERY_MS) return
    this.hurriedAt = performance.now()
    this.watched.hurry(tokensOf([...this.waiters])).catch(this.watched.onError)
  }

  private landing(): Waiter[] {
    return [...this.waiters].filter(({ landingSince }) => landingSince !== null)
  }
}

function tokensOf(waiters: Waiter[]): string[] {
  return [...new Set(waiters.map(({ token }) => token))]
}
