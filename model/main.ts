import { z } from "@medusajs/framework/zod"

import { runCommand, wholeNumber } from "../chaos/command"
import { playRandom, searchAll, seeded, shorten, tellStory, type Violation } from "./search"

const HELP = `Usage: npm run test:model -- [--seed N] [--moves N] [--stories N]

Plays captures, refunds and their problems in memory, through the plugin's own rules.
  --moves    Every story of this many moves is searched (6). With a mishap in it, two fewer.
  --stories  So many random stories of 7 to 12 moves follow (100000).
  --seed     Fixes the random stories (1).`

const schema = z.object({
  seed: wholeNumber(0, 2 ** 31).default(1),
  moves: wholeNumber(0, 8).default(6),
  stories: wholeNumber(0, 100_000_000).default(100_000),
})

type Part = () => { summary: string; violation: Violation | null }

function search(moves: number, mishaps: number): Part {
  return () => {
    const { states, turns, violation } = searchAll(moves, mishaps)
    const bound = mishaps > 0 ? "with one mishap at most" : "with no mishap"
    return {
      summary: `Every story of ${moves} moves ${bound}: ${states} states, ${turns} turns`,
      violation,
    }
  }
}

function sample(seed: number, stories: number): Part {
  return () => {
    const random = seeded(seed)
    const started = performance.now()
    let played = 0
    let violation: Violation | null = null
    while (played < stories && !violation) {
      const { objection, ...story } = playRandom(random, 7 + (played++ % 6), true)
      if (objection) violation = shorten({ story, objection })
    }
    const rate = Math.round(played / ((performance.now() - started) / 1000))
    return { summary: `${played} random stories of seed ${seed}, ${rate} a second`, violation }
  }
}

runCommand({
  help: HELP,
  schema,
  async run({ seed, moves, stories }) {
    // Most turns meet a refusal, and nobody reads its stack.
    Error.stackTraceLimit = 0
    const parts = [
      ...(moves > 0 ? [search(moves, 0)] : []),
      ...(moves > 2 ? [search(moves - 2, 1)] : []),
      ...(stories > 0 ? [sample(seed, stories)] : []),
    ]
    for (const [passed, part] of parts.entries()) {
      const started = performance.now()
      const { summary, violation } = part()
      console.log(`${summary}, in ${Math.round((performance.now() - started) / 1000)} s.`)
      if (!violation) continue
      console.log(["", ...tellStory(violation.story), `✕ ${violation.objection}`].join("\n  "))
      return { passed, failed: 1 }
    }
    console.log("No story breaks an invariant.")
    return { passed: parts.length, failed: 0 }
  },
})
