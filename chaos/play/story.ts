import { setTimeout as sleep } from "node:timers/promises"
import type { Reply } from "../../demo/clients/http"
import type { SimulatorControl } from "../../src/simulator"
import type { Random } from "../random"
import type { Goods } from "../stage/goods"
import type { Stage } from "../stage/stage"
import type { Journal } from "./journal"

const PATIENCE_MS = 90_000
const LOOK_EVERY_MS = 1000

/** What all stories of a run share. */
export interface Play {
  stage: Stage
  goods: Goods
  journal: Journal
  /** Aborted when the run is out of time for stories. */
  curtain: AbortSignal
}

/** A person has had enough. That is no failure: the books must be right all the same. */
export class WalkedAway extends Error {}

/** One payment, from its cart to whatever the shopper and the merchant make of it. */
export class Story {
  orderId = ""
  token = ""
  readonly stage: Stage
  readonly sibs: SimulatorControl

  constructor(
    readonly play: Play,
    readonly number: number,
    readonly random: Random
  ) {
    this.stage = play.stage
    this.sibs = play.stage.simulator.control
  }

  note(text: string): void {
    this.play.journal.note(this.number, text)
  }

  fault(name: string, detail?: string): void {
    this.play.journal.fault(this.number, name, detail)
  }

  /** As long as a person takes. */
  dawdle(atMostMs = 2000): Promise<void> {
    return sleep(this.random.between(0, atMostMs))
  }

  /** Sends once. A lost connection counts as the load balancer's 502. */
  async send(what: string, request: Promise<Reply>): Promise<Reply> {
    const reply = await request.catch(() => ({ status: 502, body: "", headers: new Headers() }))
    const cause = reply.status < 300 ? "" : JSON.stringify(reply.body).slice(0, 240)
    this.note(`${what}: ${reply.status} ${cause}`)
    return reply
  }

  /** Sends again for as long as the store is down. Only for what is safe to repeat. */
  insist(what: string, request: () => Promise<Reply>): Promise<Reply> {
    return this.until(what, async () => {
      await this.untilStoreIsUp()
      const reply = await this.send(what, request())
      return reply.status < 500 ? reply : undefined
    })
  }

  async untilStoreIsUp(): Promise<void> {
    await this.until("the store", async () => (await this.stage.shop.get("/health")).status === 200)
  }

  /** A throw counts as "not yet". */
  async until<Result>(
    what: string,
    look: () => Promise<Result | false | undefined>,
    patienceMs = PATIENCE_MS
  ): Promise<Result> {
    const deadline = Date.now() + patienceMs
    while (Date.now() < deadline && !this.play.curtain.aborted) {
      const result = await look().catch(() => undefined)
      if (result) return result
      await sleep(LOOK_EVERY_MS)
    }
    throw new WalkedAway(`gave up waiting for ${what}`)
  }

  /** SIBS refuses what comes too late, such as approving a push that has run out. */
  async atSibs(what: string, action: Promise<unknown>): Promise<void> {
    try {
      await action
      this.note(what)
    } catch (error) {
      if (!String(error).includes("(409)")) throw error
      throw new WalkedAway(`too late: ${what}`)
    }
  }
}
