import { isDeepStrictEqual } from "node:util"

import { Random } from "../chaos/random"
import { formatCents } from "../src/domain/shared/money"
import { messageOf } from "../src/domain/shared/text"
import { fingerprint } from "./fingerprint"
import { objectionTo, objectionToWayOut } from "./invariants"
import { make, type Move, movesOf, tell } from "./moves"
import { work } from "./workers"
import { type Start, UNIT, type World, worldAt } from "./world"

/** `steps` is how many the workers take before the next move. Left out, they come to rest. */
export type Turn = { move: Move; steps?: number }
export type Story = { start: Start; turns: Turn[] }
export type Violation = { story: Story; objection: string }

const STARTS: Start[] = [
  { is_hold: false, units: 2, surplus: 0 },
  { is_hold: true, units: 2, surplus: 0 },
  { is_hold: false, units: 2, surplus: 1 },
]

const WORKER_STEPS = [0, 1, 2, 3]

/** Plays one turn on the world, and judges it if it comes to rest. */
export function play(world: World, { move, steps }: Turn): string | null {
  try {
    make(world, move)
    work(world, steps)
    if (steps !== undefined) return null
    world.nextRelease = "accept"
    return objectionTo(world)
  } catch (error) {
    return messageOf(error)
  }
}

function wayOutOf(world: World): string | null {
  try {
    return objectionToWayOut(world)
  } catch (error) {
    return `On the way out: ${messageOf(error)}`
  }
}

type Node = { world: World; story: Story; mishaps: number }
export type Search = { states: number; turns: number; violation: Violation | null }

/**
 * Breadth first, so the first violation has a shortest story. A mishap is a lost call or reply, a
 * crash, a late change of SIBS' mind, or a move that comes before the workers have finished.
 */
export function searchAll(moves: number, mostMishaps: number): Search {
  const seen = new Set<string>()
  let level: Node[] = STARTS.map((start) => ({
    world: worldAt(start),
    story: { start, turns: [] },
    mishaps: 0,
  }))
  let turns = 0

  for (let depth = 1; depth <= moves; depth++) {
    const next: Node[] = []
    for (const node of level) {
      for (const [turn, isMishap] of turnsFrom(
        node.world,
        node.mishaps < mostMishaps,
        depth < moves
      )) {
        turns++
        const world = { ...node.world }
        let objection = play(world, turn)
        const mishaps = node.mishaps + Number(isMishap)
        const key = fingerprint(world)
        if (!objection && (seen.has(key) || seen.has(key + mishaps))) continue
        seen.add(mishaps === 0 ? key : key + mishaps)

        if (turn.steps === undefined) objection ??= wayOutOf(world)
        const story = { start: node.story.start, turns: [...node.story.turns, turn] }
        if (objection) return { states: seen.size, turns, violation: { story, objection } }
        if (depth < moves) next.push({ world, story, mishaps })
      }
    }
    level = next
  }
  return { states: seen.size, turns, violation: null }
}

function* turnsFrom(world: World, mayMishap: boolean, hasNext: boolean): Iterable<[Turn, boolean]> {
  const smooth = movesOf(world, false)
  for (const move of smooth) yield [{ move }, false]
  if (!mayMishap) return
  const known = new Set(smooth.map((move) => JSON.stringify(move)))
  for (const move of movesOf(world, true)) {
    if (!known.has(JSON.stringify(move))) yield [{ move }, true]
  }
  for (const move of hasNext ? smooth : []) {
    for (const steps of WORKER_STEPS) yield [{ move, steps }, true]
  }
}

/** A story of up to `length` moves, on a payment of up to four units. */
export function playRandom(
  random: () => number,
  length: number,
  isRough: boolean
): Story & { world: World; objection: string | null } {
  const pick = <Item>(items: readonly Item[]): Item | undefined =>
    items[Math.floor(random() * items.length)]
  const start = { is_hold: random() < 0.5, units: pick([2, 3, 4]) ?? 2, surplus: 0 }
  if (!start.is_hold && random() < 0.2) start.surplus = 1
  const world = worldAt(start)
  const turns: Turn[] = []
  let objection: string | null = null

  while (turns.length < length && !objection) {
    const moves = movesOf(world, isRough && random() < 0.4)
    // By type first, or the many ways to refund would crowd out the rest.
    const type = pick([...new Set(moves.map((one) => one.type))])
    const move = pick(moves.filter((one) => one.type === type))
    if (!move) break
    const isHurried = isRough && turns.length < length - 1 && random() < 0.15
    const turn = { move, steps: isHurried ? pick(WORKER_STEPS) : undefined }
    turns.push(turn)
    objection = play(world, turn)
  }
  if (turns.at(-1)?.steps === undefined) objection ??= wayOutOf(world)
  return { start, turns, world, objection }
}

/** Leaves out one turn after another, for as long as the story still goes wrong. */
export function shorten(violation: Violation): Violation {
  const { start, turns } = violation.story
  for (const left of turns.keys()) {
    const story = { start, turns: turns.filter((_, index) => index !== left) }
    const objection = replay(story)
    if (objection) return shorten({ story, objection })
  }
  return violation
}

function replay({ start, turns }: Story): string | null {
  const world = worldAt(start)
  for (const turn of turns) {
    const isPossible = movesOf(world, true).some((move) => isDeepStrictEqual(move, turn.move))
    if (!isPossible) return null
    const objection = play(world, turn)
    if (objection) return objection
  }
  return turns.at(-1)?.steps === undefined ? wayOutOf(world) : null
}

export function tellStory({ start, turns }: Story): string[] {
  const world = worldAt(start)
  const surplus =
    start.surplus > 0 ? `, ${formatCents(start.surplus * UNIT)} more than the order owes` : ""
  const lines = [
    `${formatCents(start.units * UNIT)} is ${start.is_hold ? "held" : "paid"}${surplus}.`,
  ]
  for (const turn of turns) {
    const hurry = turn.steps === undefined ? "" : ` The workers take ${turn.steps} steps.`
    lines.push(tell(world, turn.move) + hurry)
    play(world, turn)
  }
  return lines
}

/** Quick, where chaos' numbers are hashed one by one. */
export function seeded(seed: number): () => number {
  let state = new Random(String(seed)).between(1, 2 ** 31)
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
}
