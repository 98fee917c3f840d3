import type { Knex } from "@medusajs/framework/mikro-orm/knex"
import type { Logger } from "@medusajs/framework/types"

import { messageOf } from "../../../domain/shared/text"
import { SECOND } from "../../../domain/shared/time"
import type { Db } from "../db/rows"
import { explainMissingTables } from "../registration"
import type { Inbox } from "./inbox"
import type { Waker } from "./waker"

const REST_AFTER_ERROR_MS = SECOND

export type Task = () => Promise<unknown>

/** One kind of owed work, with the number of tasks that a process does at a time. */
export type Lane = {
  name: string
  slots: number
  /** The rows that are due, oldest first. */
  due: () => Knex.QueryBuilder
  claim: (freeSlots: number) => Promise<Task[]>
}

/** Keeps each lane's slots filled for as long as rows are due. It sets no timer of its own. */
export class Workers {
  private readonly running = new Map<string, Set<Promise<void>>>()
  private readonly restingUntil = new Map<string, number>()
  private sweeping: Promise<void> | null = null
  private sweepAgain = false
  private isStopped = false

  constructor(
    private readonly db: Db,
    private readonly logger: Logger,
    private readonly inbox: Pick<Inbox, "isInBurst">,
    private readonly waker: Pick<Waker, "dropPending">
  ) {}

  /** Starts what is due and returns at once. Calls during a sweep cost one more sweep in all. */
  sweep(lanes: readonly Lane[]): void {
    if (this.isStopped) return
    this.waker.dropPending()
    if (this.sweeping) {
      this.sweepAgain = true
      return
    }
    this.sweeping = this.fill(lanes)
      .catch((error: unknown) => this.rest(lanes, error))
      .finally(() => {
        this.sweeping = null
        if (!this.sweepAgain) return
        this.sweepAgain = false
        this.sweep(lanes)
      })
  }

  /** Claims nothing more, and waits for the work in hand. */
  async stop(): Promise<void> {
    this.isStopped = true
    await this.sweeping
    await Promise.all([...this.running.values()].flatMap((tasks) => [...tasks]))
  }

  private async fill(lanes: readonly Lane[]): Promise<void> {
    const ready = lanes.filter(
      (lane) =>
        this.freeSlots(lane) > 0 && performance.now() >= (this.restingUntil.get(lane.name) ?? 0)
    )
    if (ready.length === 0) return

    // One statement for all lanes: this is all that an idle store pays.
    const [oldest] = await this.db.select<Record<string, Date | null>[]>(
      ready.map((lane) => lane.due().select("due_at").limit(1).as(lane.name))
    )
    for (const lane of ready.filter(({ name }) => oldest?.[name])) {
      if (this.isStopped) return
      for (const task of await lane.claim(this.freeSlots(lane))) this.run(task, lane, lanes)
    }
  }

  private run(task: Task, lane: Lane, lanes: readonly Lane[]): void {
    const tasks = this.running.get(lane.name) ?? new Set()
    const done: Promise<void> = task()
      .then(
        () => undefined,
        (error: unknown) => this.rest([lane], error)
      )
      .finally(() => {
        tasks.delete(done)
        // Under a backlog, waiting for half of the slots makes one claim serve several rows.
        if (tasks.size <= lane.slots / 2) this.sweep(lanes)
      })
    this.running.set(lane.name, tasks.add(done))
  }

  private freeSlots(lane: Lane): number {
    // SIBS waits for an ack, and rows can wait. One slot stays, so that no burst stops the work.
    const slots = this.inbox.isInBurst ? 1 : lane.slots
    return Math.max(0, slots - (this.running.get(lane.name)?.size ?? 0))
  }

  /** Nothing is lost: a row whose task failed is due again when its lease ends. */
  private rest(lanes: readonly Lane[], error: unknown): void {
    for (const lane of lanes) {
      this.restingUntil.set(lane.name, performance.now() + REST_AFTER_ERROR_MS)
    }
    const cause = messageOf(explainMissingTables(error))
    this.logger.warn(`[sibs] Background work failed and will be retried: ${cause}`)
  }
}
