import { bulkhead } from "cockatiel"
import type { Journal } from "../play/journal"
import { Story } from "../play/story"
import { Random } from "../random"
import { revive, type Stage } from "../stage/stage"
import type { Say } from "../trial"
import { endWindow, NEXT_ACTIONS } from "./actions"
import { needsHold, type Scene, SCENES } from "./scenes"
import { type Cell, isKilled, nameOf } from "./table"

const CELLS_AT_A_TIME = 5
/** As many of a kind as can hang together. A worker has so many slots, and a start waits its turn. */
const HANGING_AT_ONCE: Partial<Record<Cell["thing"], number>> = {
  withdrawal: 3,
  completion: 4,
  start: 4,
  charge: 4,
}
/** The plugin gives a call up after 20 seconds, and then it is no longer the kill that ends it. */
const HANGS_FOR_MS = 19_000

interface Player {
  cell: Cell
  story: Story
  scene?: Scene
}

/** Plays the cells side by side, in as few rounds as their kills allow. A story's number is its cell's. */
export async function playCells(
  stage: Stage,
  journal: Journal,
  { cells, seed, say }: { cells: Cell[]; seed: number; say: Say }
): Promise<void> {
  const play = { stage, journal, curtain: new AbortController().signal }
  const players = cells.map((cell, index) => {
    const story = new Story(play, index + 1, new Random(`${seed}:${nameOf(cell)}`))
    story.note(nameOf(cell))
    return { cell, story }
  })

  const rounds = inRounds(players)
  for (const [index, round] of rounds.entries()) {
    say(`Round ${index + 1} of ${rounds.length}: ${round.length} cells`)
    await playRound(stage, journal, round)
  }
}

function inRounds(players: Player[]): Player[][] {
  const killedOf = (thing: Cell["thing"]): Player[] =>
    players.filter(({ cell }) => cell.thing === thing && isKilled(cell))
  const needed = players.map(({ cell: { thing } }) =>
    Math.ceil(killedOf(thing).length / (HANGING_AT_ONCE[thing] ?? 6))
  )
  const count = Math.max(1, ...needed)

  const turnOf = (player: Player): number =>
    (isKilled(player.cell) ? killedOf(player.cell.thing) : players).indexOf(player)
  return Array.from({ length: count }, (_, round) =>
    players.filter((player) => turnOf(player) % count === round)
  )
}

async function playRound(stage: Stage, journal: Journal, players: Player[]): Promise<void> {
  const { admin, simulator, time } = stage
  const failed = new Set<Player>()

  /** A cell that never came to be in doubt has shown nothing, and so fails. */
  async function each(
    some: Player[],
    act: (player: Player) => Promise<unknown>,
    atOnce = CELLS_AT_A_TIME
  ): Promise<void> {
    const slots = bulkhead(atOnce, Infinity)
    const acts = some.map(async (player) => {
      try {
        if (!failed.has(player)) await slots.execute(() => act(player))
      } catch (error) {
        failed.add(player)
        journal.failures.push(`${nameOf(player.cell)} was not played: ${String(error)}`)
      }
    })
    await Promise.all(acts)
  }
  const open = async ({ scene }: Player): Promise<unknown> => scene?.open()
  const goOn = async ({ cell, story, scene }: Player): Promise<void> => {
    story.note(`in doubt, and now: ${cell.action}`)
    if (scene) await story.mayWalkAway(NEXT_ACTIONS[cell.action](story, scene))
  }

  for (const isHold of [true, false]) {
    await admin.post("/admin/sibs/settings", { capture: isHold ? "manual" : "automatic" })
    const alike = players.filter(({ cell }) => needsHold(cell) === isHold)
    await each(alike, async (player) => {
      player.scene = await SCENES[player.cell.thing](player.story, player.cell)
    })
  }

  // While Status does not know operations, no doubt about one can end.
  await simulator.control.configure({ statusFindsOperations: false })
  const killed = players.filter(({ cell }) => isKilled(cell))
  if (killed.length > 0) {
    await each(killed, open, killed.length)
    await killStore(stage, journal)
    await each(killed, goOn)
  }
  const others = players.filter(({ cell }) => !isKilled(cell))
  await each(others, (player) => open(player).then(() => goOn(player)))

  await simulator.control.configure({ statusFindsOperations: true })
  await each(players, async ({ story, scene }) => {
    await scene?.close?.()
    await story.mayWalkAway(endWindow(story))
  })
  await time.endDeadLeases()
}

async function killStore({ members, simulator, time }: Stage, journal: Journal): Promise<void> {
  await Promise.all(members.map(({ process }) => process.kill()))
  const lastKill = journal.entries.findLast(({ text }) => text.startsWith("kill -9"))?.at
  journal.fault(null, "kill -9:store")

  const [oldest] = (await simulator.control.listCalls()).filter(
    ({ fault, at }) => fault === "hang" && (!lastKill || new Date(at) > lastKill)
  )
  if (oldest && Date.now() - Date.parse(oldest.at) > HANGS_FOR_MS) {
    journal.failures.push("A call had timed out before its kill came. Is the machine overloaded?")
  }
  // However long the store takes to start, what it had in hand stays in doubt for the next actions.
  await time.noteDeadLeases()
  await time.endDeadLeases("1 hour")
  await Promise.all(members.map(revive))
}
