import type { IEventBusModuleService, Logger } from "@medusajs/framework/types"

import { messageOf } from "../../../domain/shared/text"
import { SECOND } from "../../../domain/shared/time"

/** Internal. It carries nothing: the rows say what is owed. */
export const WORK_DUE_EVENT = "sibs.work.due"

const QUIET_MS = 25
/** Just over half of the job's period: once between two runs, and never together with one. */
const STAND_IN_MS = 1.1 * SECOND

/** Tells the workers, wherever they run, that something is due. */
export class Waker {
  private pending: NodeJS.Timeout | undefined
  private quietUntil = 0
  private watchdog: NodeJS.Timeout | undefined

  constructor(
    private readonly eventBus: () => IEventBusModuleService,
    private readonly logger: Logger
  ) {}

  /** Never throws or waits. A burst of calls becomes one event each 25 ms. */
  wake(): void {
    const waitMs = Math.max(0, this.quietUntil - performance.now())
    this.pending ??= setTimeout(() => void this.emit(), waitMs).unref()
  }

  /** A sweep that starts now sees all that has been committed, so no event is needed for that. */
  dropPending(): void {
    clearTimeout(this.pending)
    this.pending = undefined
  }

  /**
   * Stands in for the scheduled job until it next runs here, which may be never. With Redis, an
   * emptied database forgets every schedule, and another job of the store can hold up the queue.
   */
  expectTick(): void {
    clearInterval(this.watchdog)
    this.watchdog = setInterval(() => this.wake(), STAND_IN_MS).unref()
  }

  stop(): void {
    clearInterval(this.watchdog)
    this.dropPending()
  }

  private async emit(): Promise<void> {
    this.pending = undefined
    this.quietUntil = performance.now() + QUIET_MS
    try {
      await this.eventBus().emit({ name: WORK_DUE_EVENT, data: {} }, { internal: true })
    } catch (error) {
      this.logger.warn(`[sibs] The event bus failed, so the job takes over: ${messageOf(error)}`)
    }
  }
}
