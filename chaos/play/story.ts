import { setTimeout as sleep } from "node:timers/promises"
import { inspect } from "node:util"
import type { z } from "@medusajs/framework/zod"
import { HttpClient, type Reply } from "../../harness/clients/http"
import type { SimulatorControl } from "../../src/simulator"
import { Random } from "../random"
import type { Channel } from "../stage/goods"
import type { Stage } from "../stage/stage"
import type { CartNote, Journal } from "./journal"

const PATIENCE_MS = 90_000
const LOOK_EVERY_MS = 300

/** What all stories of a run share. */
export interface Play {
  stage: Stage
  journal: Journal
  /** Aborted when the run is out of time for stories. */
  curtain: AbortSignal
}

/** A person has had enough. That is no failure: the books must be right all the same. */
export class WalkedAway extends Error {}

/** The body of a reply without which the story cannot go on. */
export function read<Body>(reply: Reply, schema: z.ZodType<Body>): Body {
  const parsed = schema.safeParse(reply.body)
  if (!parsed.success) throw new WalkedAway("was turned away")
  return parsed.data
}

/** One payment, from its cart to whatever the shopper and the merchant make of it. */
export class Story {
  cartId = ""
  orderId = ""
  /** Of the link that the shopper has, and the most that it asks for. */
  token = ""
  partCents = Infinity
  /** SIBS' ids of the attempts that the shopper has been shown. */
  readonly seen: string[] = []
  readonly stage: Stage
  readonly sibs: SimulatorControl

  constructor(
    readonly play: Play,
    readonly number: number,
    readonly random: Random,
    readonly channel: Channel = random.pick(play.stage.goods.channels)
  ) {
    this.stage = play.stage
    this.sibs = play.stage.simulator.control
  }

  /** Goes on with a cart once the stories are over. */
  static resume(stage: Stage, journal: Journal, cartId: string): Story {
    const play = { stage, journal, curtain: new AbortController().signal }
    const number = journal.storyOf.get(cartId) ?? 0
    const random = new Random(`${number}:${journal.entries.length}`)
    const story = new Story(play, number, random, journal.carts.get(cartId)?.channel)
    story.cartId = cartId
    return story
  }

  get cart(): CartNote {
    const cart = this.play.journal.carts.get(this.cartId)
    if (!cart) throw new Error("The story has no cart.")
    return cart
  }

  own(what: "cartId" | "orderId", id: string): void {
    this[what] = id
    this.play.journal.storyOf.set(id, this.number)
  }

  /** Whoever completed the cart. */
  async hasOrder(): Promise<boolean> {
    if (this.orderId) return true
    const linked = "select order_id from order_cart where cart_id = $1 and deleted_at is null"
    const [row] = await this.stage.sql<{ order_id: string }>(linked, [this.cartId])
    if (row) this.own("orderId", row.order_id)
    return row !== undefined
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

  /** Once, and not while the store is known to be down. */
  async post(what: string, path: string, body?: object, login = {}): Promise<Reply> {
    await this.untilStoreIsUp()
    const { url, headers } = path.startsWith("/store") ? this.channel.shop : this.stage.admin
    return this.send(what, new HttpClient(url, { ...headers, ...login }).post(path, body))
  }

  /** Sends again for as long as the store is down. Only for what is safe to repeat. */
  insist(what: string, path: string, body?: object): Promise<Reply> {
    return this.until(what, async () => {
      const reply = await this.post(what, path, body)
      return reply.status < 500 ? reply : undefined
    })
  }

  /** Waits for the first row of a query. */
  row<Row extends object>(
    what: string,
    query: string,
    values: unknown[],
    ms?: number
  ): Promise<Row> {
    return this.until(what, async () => (await this.stage.sql<Row>(query, values))[0], ms)
  }

  private async untilStoreIsUp(): Promise<void> {
    await this.until("the store", async () => this.stage.isUp())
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

  async mayWalkAway(act: Promise<unknown>): Promise<void> {
    try {
      await act
    } catch (error) {
      if (error instanceof WalkedAway) this.note(error.message)
      else this.play.journal.failures.push(`Story ${this.number} broke off: ${inspect(error)}`)
    }
  }

  /** SIBS refuses what comes too late, such as approving a push that has run out. */
  async atSibs<Result>(what: string, action: Promise<Result>): Promise<Result> {
    try {
      const result = await action
      this.note(what)
      return result
    } catch (error) {
      if (!String(error).includes("(409)")) throw error
      throw new WalkedAway(`too late: ${what}`)
    }
  }
}
