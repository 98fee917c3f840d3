import { runCommand } from "./command"
import { takeOut } from "./guards"
import { HELP, type Options, optionsSchema } from "./options"
import { perform } from "./play/perform"
import { Random } from "./random"
import { buildWithProbes } from "./stage/probes"
import { runTrial } from "./trial"

/** For each process: the machines are wrong together, and then each by some seconds more. */
function skewsOf({ seed }: Options): number[] {
  const random = new Random(`${seed}:clocks`)
  const shared = random.pick([0, 0, -10_000, 360_000])
  return Array.from({ length: 4 }, () => shared + random.pick([0, -8000, 8000]))
}

runCommand({
  help: HELP,
  schema: optionsSchema,
  async run(options) {
    const { seed, payments, shape, only, without } = options
    const flags = `--seed ${seed} --payments ${payments} --shape ${shape}${only && ` --only "${only}"`}`
    const build = await buildWithProbes()
    if (without) takeOut(without, build)

    const skewsMs = skewsOf(options)
    const { passed } = await runTrial({
      shape,
      build,
      skewsMs,
      name: [shape, seed, without ?? []].flat().join("-"),
      command: `npm run chaos -- ${flags}${without ? ` --without ${without}` : ""}`,
      patienceMs: options.patience * 1000,
      play(stage, journal, say) {
        const skews = stage.members.map((_, index) => (skewsMs[index] ?? 0) / 1000)
        say(`Taking ${payments} payments under faults, with clocks off by ${skews.join(", ")} s`)
        return perform(stage, journal, options)
      },
    })
    // A seed counts as one test.
    return { passed: Number(passed), failed: Number(!passed) }
  },
})
