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

import { MINUTE, SECOND } from "../domain/time"
import { SpgError, type SpgFault } from "./errors"

const FAILURES_TO_OPEN = 5
const PAUSE_MS = 5 * SECOND
const LONGEST_PAUSE_MS = 5 * MINUTE

/** These are about one transaction, and say nothing of SIBS' health. */
const LOCAL_FAULTS: readonly SpgFault[] = ["declined", "not_found"]

/** Bounds the calls in flight, and holds all of them back while SIBS is failing. */
export class Guard {
  private readonly policy: IPolicy
  private pausedUntil = 0

  constructor(concurrency: number) {
    const breaker = circuitBreaker(
      handleWhen((error) => error instanceof SpgError && !LOCAL_FAULTS.includes(error.fault)),
      { breaker: new ConsecutiveBreaker(FAILURES_TO_OPEN), halfOpenAfter: PAUSE_MS }
    )
    breaker.onBreak(() => this.pause())
    // The queue is no longer than one round of calls, so that no wait outlasts a lease.
    this.policy = wrap(bulkhead(concurrency, concurrency), breaker)
  }

  get isPaused(): boolean {
    return Date.now() < this.pausedUntil
  }

  pause(durationMs = PAUSE_MS): void {
    const until = Date.now() + Math.min(durationMs, LONGEST_PAUSE_MS)
    this.pausedUntil = Math.max(this.pausedUntil, until)
  }

  async run<Result>(call: () => Promise<Result>): Promise<Result> {
    const paused = (): SpgError =>
      new SpgError(
        "paused",
        "Calls to SIBS are held back for a few seconds: it is failing or busy."
      )
    if (this.isPaused) throw paused()
    try {
      return await this.policy.execute(call)
    } catch (error) {
      throw isBrokenCircuitError(error) || isBulkheadRejectedError(error) ? paused() : error
    }
  }
}
