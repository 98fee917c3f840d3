import { setTimeout as sleep } from "node:timers/promises"
import { bulkhead } from "cockatiel"
import { METHODS, type Method } from "../../src/domain/shared/vocabulary"
import { noteStatusCalls } from "../check/gather"
import { plotFor } from "../guards"
import type { Options } from "../options"
import { Random } from "../random"
import type { Stage } from "../stage/stage"
import { crashThings, reviveTheDead } from "./crashes"
import type { Journal } from "./journal"
import { placeOrderWithMandate } from "./mandates"
import { makeDraft, sendLink } from "./merchant"
import type { Plot, Tale } from "./plot"
import { isCharged, type PlotName, PLOTS } from "./plots"
import { choose, fillCart, liveAttempt, placeOrder } from "./shopper"
import { settlePendingOperations, startSibsFaults } from "./sibs-faults"
import { type Play, Story } from "./story"

const CHECKOUTS_AT_A_TIME = 3
const CHECKOUTS_PER_CAPTURE_SETTING = 8
const CHECKOUTS_PER_RENEWAL = 15
/** Short, so that unpaid orders are cancelled while the faults go on. */
const RETRY_WINDOW_MINUTES = 0.25
/** How long stories may go on after the last checkout and the last crash. */
const LAST_ACT_MS = 25_000
const TALE_CHECKOUT_MS = 10_000
const SETTLES_PER_READING = 20
const CHECKOUTS_OF_A_LONG_RUN = 40
/** A restart takes as long as several checkouts, so a short run has only those that every run has. */
const QUICKER: Partial<Record<PlotName, PlotName>> = {
  "has a cart whose completion dies": "has a cart whose connection is cut",
  "has a cart whose database stops": "has a cart whose connection is cut",
}

/** Plays every payment under faults. When it returns, nobody acts and nothing fails any more. */
export async function perform(stage: Stage, journal: Journal, options: Options): Promise<void> {
  const { seed, payments } = options
  const sibs = stage.simulator.control
  const curtain = new AbortController()
  const timeLimit = AbortSignal.timeout(120_000 + payments * 6000)
  const play: Play = { stage, journal, curtain: AbortSignal.any([curtain.signal, timeLimit]) }
  await stage.admin.post("/admin/sibs/settings", { retry_window_minutes: RETRY_WINDOW_MINUTES })
  await startSibsFaults(sibs, new Random(`${seed}:sibs`))

  const tills = bulkhead(CHECKOUTS_AT_A_TIME, payments)
  const cast = deal(options).map((name, index) => {
    const story = new Story(play, index + 1, new Random(`${seed}:story:${index}`))
    const plot: Plot | Tale = PLOTS[name]
    const checkout = tills.execute(async () => {
      if (index % CHECKOUTS_PER_RENEWAL === CHECKOUTS_PER_RENEWAL - 1) {
        story.note(`payment ${story.number} is charged to a mandate`)
        const methodId = await placeOrderWithMandate(story)
        return () => isCharged(story, methodId)
      }
      story.note(`payment ${story.number} ${name}`)
      if (index % CHECKOUTS_PER_CAPTURE_SETTING === 0) await chooseCaptureSetting(story)
      if ("tell" in plot) {
        // It keeps its till for a while, as a checkout would.
        const told = story.mayWalkAway(plot.tell(story))
        await Promise.race([told, sleep(TALE_CHECKOUT_MS)])
        return () => told
      }
      const method = story.random.pick(plot.methods ?? METHODS)
      await checkOut(story, plot, method)
      const attempt = await liveAttempt(story, method)
      return () => plot.act(story, attempt)
    })
    const ending = story.mayWalkAway(checkout.then((goOn) => goOn()))
    return { checkout: checkout.catch(() => undefined), ending }
  })
  const endings = Promise.all(cast.map(({ ending }) => ending))

  async function direct(): Promise<void> {
    const untilCheckout = async (number: number): Promise<unknown> => cast[number - 1]?.checkout
    await crashThings(play, options, new Random(`${seed}:crashes`), untilCheckout)
    await reviveTheDead(play)
    await untilCheckout(payments)
    await Promise.race([endings, sleep(LAST_ACT_MS, undefined, { ref: false })])
    curtain.abort()
  }

  const bank = new Random(`${seed}:bank`)
  async function settleNowAndThen(): Promise<void> {
    for (let times = 1; !play.curtain.aborted; times++) {
      await sleep(3000)
      await settlePendingOperations(sibs, bank)
      if (times % SETTLES_PER_READING === 0) await noteStatusCalls(sibs, journal)
    }
  }

  await Promise.all([endings, direct(), settleNowAndThen()])
  await sibs.clearFaults()
  await settlePendingOperations(sibs, bank)
  await reviveTheDead(play)
  if (timeLimit.aborted) console.log("Time ran out, so not every checkout was made.")
}

/** From shuffled packs, so that a short run has most plots too. A missing guard gets its own. */
function deal({ seed, payments, only, without }: Options): PlotName[] {
  const random = new Random(`${seed}:plots`)
  const names = (Object.keys(PLOTS) as PlotName[]).filter((name) => name.includes(only))
  const pack = names.flatMap((name) => Array<PlotName>(PLOTS[name].weight).fill(name))
  const dealt: PlotName[] = []
  while (dealt.length < payments) dealt.push(...random.shuffle(pack))
  const isShort = payments < CHECKOUTS_OF_A_LONG_RUN && !only
  return dealt
    .slice(0, payments)
    .map((name) => (without && plotFor(without)) ?? (isShort ? QUICKER[name] : null) ?? name)
}

async function checkOut(story: Story, plot: Plot, method: Method): Promise<void> {
  const opening = story.random.pick(plot.openings ?? ["order_first"])
  story.note(opening)
  if (opening === "draft") return makeDraft(story).then(() => sendLink(story))

  await fillCart(story, plot.hasCode && story.random.chance(0.6))
  if (opening === "pay_first") return choose(story, method, { payFirst: true })
  // A card starts nothing until its page is opened.
  await placeOrder(story, opening === "deposit" ? "card" : method)
  if (opening === "deposit") await sendLink(story, { cents: story.random.between(400, 900) })
}

async function chooseCaptureSetting(story: Story): Promise<void> {
  const capture = story.random.chance(0.4) ? "manual" : "automatic"
  await story.insist(`set capture to ${capture}`, "/admin/sibs/settings", { capture })
}
