import { setTimeout as sleep } from "node:timers/promises"
import { bulkhead } from "cockatiel"
import type { Options } from "../options"
import { Random } from "../random"
import { stockGoods } from "../stage/goods"
import type { Stage } from "../stage/stage"
import { crashThings, reviveTheDead } from "./crashes"
import type { Journal } from "./journal"
import { PLOTS } from "./plots"
import { checkOut, liveTry } from "./shopper"
import { settlePendingOperations, startSibsFaults } from "./sibs-faults"
import { type Play, Story, WalkedAway } from "./story"

const CHECKOUTS_AT_A_TIME = 4
const CHECKOUTS_PER_CAPTURE_SETTING = 8
/** How long stories may go on after the last checkout and the last crash. */
const LAST_ACT_MS = 20_000

/** Plays every payment under faults. When it returns, nobody acts and nothing fails any more. */
export async function perform(stage: Stage, journal: Journal, options: Options): Promise<void> {
  const { seed, payments } = options
  const sibs = stage.simulator.control
  const curtain = new AbortController()
  const timeLimit = AbortSignal.timeout(120_000 + payments * 6000)
  const play: Play = {
    stage,
    journal,
    goods: await stockGoods(stage.admin),
    curtain: AbortSignal.any([curtain.signal, timeLimit]),
  }
  await startSibsFaults(sibs, new Random(`${seed}:sibs`))

  const tills = bulkhead(CHECKOUTS_AT_A_TIME, payments)
  const cast = Array.from({ length: payments }, (_, index) => {
    const story = new Story(play, index + 1, new Random(`${seed}:story:${index}`))
    const plot = story.random.weighted(PLOTS)
    const method = story.random.pick(plot.methods)
    const checkout = tills.execute(async () => {
      story.note(`payment ${story.number} ${plot.name}`)
      if (index % CHECKOUTS_PER_CAPTURE_SETTING === 0) await chooseCaptureSetting(story)
      await checkOut(story, method)
    })
    const ending = checkout
      .then(async () => plot.act(story, await liveTry(story, method)))
      .catch((error: unknown) => {
        if (!(error instanceof WalkedAway)) throw error
        story.note(error.message)
      })
    return { checkout: checkout.catch(() => undefined), ending }
  })
  const endings = Promise.all(cast.map(({ ending }) => ending))

  async function direct(): Promise<void> {
    const untilCheckout = async (number: number): Promise<void> => cast[number - 1]?.checkout
    await crashThings(play, options, new Random(`${seed}:crashes`), untilCheckout)
    await reviveTheDead(play)
    await untilCheckout(payments)
    await Promise.race([endings, sleep(LAST_ACT_MS, undefined, { ref: false })])
    curtain.abort()
  }

  const bank = new Random(`${seed}:bank`)
  async function settleNowAndThen(): Promise<void> {
    while (!play.curtain.aborted) {
      await sleep(3000)
      await settlePendingOperations(sibs, bank)
    }
  }

  await Promise.all([endings, direct(), settleNowAndThen()])
  await sibs.clearFaults()
  await settlePendingOperations(sibs, bank)
  await reviveTheDead(play)
  journal.note(null, "the faults stopped")
  if (timeLimit.aborted) console.log("Time ran out, so not every checkout was made.")
}

async function chooseCaptureSetting(story: Story): Promise<void> {
  const capture = story.random.chance(0.4) ? "manual" : "automatic"
  const save = story.stage.admin.post.bind(story.stage.admin, "/admin/sibs/settings", { capture })
  await story.insist(`set capture to ${capture}`, save)
}
