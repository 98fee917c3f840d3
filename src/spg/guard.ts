import {
  bulkhead,
  circuitBreaker,
  ConsecutiveBreaker,
  handleWhen,
  type IPolicy,
  isBrokenCircuitError,
  isBulkheadRejectedError,
  wrap,
} from "cockatiel"

import { ERROR_TEXTS } from "../domain/shared/error-texts"
import { MINUTE, SECOND } from "../domain/shared/time"
import { SpgError, type SpgFault } from "./errors"

const FAILURES_TO_OPEN = 5
const PAUSE_MS = 5 * SECOND
const LONGEST_PAUSE_MS = 5 * MINUTE

/** These are about one call, and say nothing of SIBS' health. */
const LOCAL_FAULTS: readonly SpgFault[] = ["declined", "not_found", "paused"]

/** Bounds the calls in flight, and holds all of them back while SIBS is failing. */
export class Guard {
  private readonly policy: IPolicy
  private pausedUntil = 0

  /** `timeLimitMs` covers the wait in the queue and the call together, so that neither outlasts a lease. */
  constructor(
    concurrency: number,
    private readonly timeLimitMs: number
  ) {
    const breaker = circuitBreaker(
      handleWhen((error) => error instanceof SpgError && !LOCAL_FAULTS.includes(error.fault)),
      { breaker: new ConsecutiveBreaker(FAILURES_TO_OPEN), halfOpenAfter: PAUSE_MS }
    )
    breaker.onBreak(() => this.pause())
    // All calls have one time limit, so those ahead in the queue end before this one's time is up.
    this.policy = wrap(bulkhead(concurrency, concurrency), breaker)
  }

  get isPaused(): boolean {
    return performance.now() < this.pausedUntil
  }

  pause(durationMs = PAUSE_MS): void {
    const until = performance.now() + Math.min(durationMs, LONGEST_PAUSE_MS)
    this.pausedUntil = Math.max(this.pausedUntil, until)
  }

  async run<Result>(call: (timeLeftMs: number) => Promise<Result>): Promise<Result> {
    const paused = (): SpgError => new SpgError("paused", ERROR_TEXTS.paused)
    if (this.isPaused) throw paused()
    const deadline = performance.now() + this.timeLimitMs
    try {
      return await this.policy.execute(() => {
        const timeLeftMs = deadline - performance.now()
        // Sent now and cut short, it would end as an unknown outcome. Unsent, it is a certain one.
        if (timeLeftMs < this.timeLimitMs / 2) throw paused()
        return call(timeLeftMs)
      })
    } catch (error) {
      throw isBrokenCircuitError(error) || isBulkheadRejectedError(error) ? paused() : error
    }
  }
}
