import { z } from "@medusajs/framework/zod"
import { runCommand, wholeNumber } from "../command"
import { Random } from "../random"
import { buildWithProbes } from "../stage/probes"
import { type Result, runTrial } from "../trial"
import { playCells } from "./play-cells"
import { ACTIONS, type Cell, nameOf, TABLE, THINGS, WAYS, whySenseless } from "./table"

const HELP = `Usage: npm run test:doubt -- [options]

Puts each thing in doubt in each way, acts on its order before the doubt is over, and compares
SIBS' books with Medusa's. A cell is named thing/way/action:

  ${[THINGS, WAYS, ACTIONS].map((names) => names.join(", ")).join("\n  ")}

  --only TEXT  Only the cells whose name has this in it, such as capture/ or /cancel
  --cells N    Only so many of them, chosen by the seed
  --seed N     Chooses the slice, the amounts and how SIBS ends what was pending (default 1)
  --help       Shows this`

const PATIENCE_MS = 360_000
const PLAYABLE = TABLE.filter((cell) => !whySenseless(cell))

const schema = z.object({
  only: z
    .string()
    .refine((text) => PLAYABLE.some((cell) => nameOf(cell).includes(text)), "names no cell to play")
    .default(""),
  cells: wholeNumber(1, TABLE.length).optional(),
  seed: wholeNumber(0, 2 ** 31).default(1),
})

function printSenseless(cells: Cell[]): void {
  for (const reason of new Set(cells.flatMap((cell) => whySenseless(cell) ?? []))) {
    const names = cells.filter((cell) => whySenseless(cell) === reason).map(nameOf)
    console.log(`Left out: ${reason}\n  ${names.join("\n  ")}\n`)
  }
}

function failedCells(cells: Cell[], { journal, violations }: Result): string[] {
  const stories = violations.map(({ about }) => journal.storyOf.get(about ?? ""))
  return cells
    .map(nameOf)
    .filter(
      (name, index) =>
        stories.includes(index + 1) || journal.failures.some((text) => text.startsWith(name))
    )
}

runCommand({
  help: HELP,
  schema,
  async run({ only, cells: count, seed }) {
    const isChosen = (cell: Cell): boolean => nameOf(cell).includes(only)
    if (!count) printSenseless(TABLE.filter(isChosen))
    const cells = new Random(`${seed}:cells`).shuffle(PLAYABLE.filter(isChosen)).slice(0, count)

    const flags = [`--seed ${seed}`, only && `--only ${only}`, count && `--cells ${count}`]
    const result = await runTrial({
      shape: "single",
      build: await buildWithProbes(),
      name: `doubt-${seed}`,
      command: `npm run test:doubt -- ${flags.filter(Boolean).join(" ")}`,
      patienceMs: PATIENCE_MS,
      play: (stage, journal, say) => playCells(stage, journal, { cells, seed, say }),
    })

    const failed = failedCells(cells, result)
    console.log(`${cells.length - failed.length} of ${cells.length} cells passed.`)
    for (const name of failed) console.log(`  failed: ${name}`)
    return {
      passed: cells.length - failed.length,
      failed: Math.max(failed.length, Number(!result.passed)),
    }
  },
})
