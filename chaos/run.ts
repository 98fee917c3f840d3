import path from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { buildStore } from "../demo/launcher"
import { CACHE, remove } from "../demo/launcher/paths"
import { check } from "./check/check"
import type { Evidence } from "./check/evidence"
import { gatherEvidence, watchMoves } from "./check/gather"
import { buildWithout } from "./guards"
import type { Options } from "./options"
import { Journal } from "./play/journal"
import { perform } from "./play/perform"
import { printBooks, printCounts, printViolations } from "./report"
import { setStage, type Stage } from "./stage/stage"

const LOOK_EVERY_MS = 3000
const LOOKS_PER_LINE = 10

/** Gives whether the run was free of violations. */
export async function runChaos(options: Options): Promise<boolean> {
  const { seed, payments, shape, without } = options
  const startedAt = Date.now()
  const say = (text: string): void =>
    console.log(`[${Math.round((Date.now() - startedAt) / 1000)} s] ${text}`)
  const flags = `--seed ${seed} --payments ${payments} --shape ${shape}`
  const command = `npm run chaos -- ${flags}${without ? ` --without ${without}` : ""}`

  const logs = path.join(CACHE, "chaos", [shape, seed, without ?? []].flat().join("-"))
  remove(logs)
  say(`Starting the store. Its logs are in ${logs}`)
  const build = await buildStore()
  const stage = await setStage(shape, {
    build: without ? buildWithout(without, build) : build,
    logs,
  })
  try {
    const journal = new Journal()
    await watchMoves(stage)
    say(`Taking ${payments} payments under faults`)
    await perform(stage, journal, options)
    say("The faults have stopped. Waiting for the store to come to rest")
    const evidence = await evidenceAtRest(stage, journal, options.patience * 1000, say)

    const sibsFaults = await stage.simulator.control.faultCounts()
    printCounts("Faults that fired", { ...sibsFaults, ...journal.faults })
    printBooks(evidence)

    const violations = check(evidence)
    if (violations.length > 0) await printViolations(stage, journal, violations)
    for (const death of journal.deaths) console.log(`\nA process ended by itself. ${death}`)

    const failures = violations.length + journal.deaths.length
    console.log()
    say(failures === 0 ? `No violation: ${command}` : `FAILED, ${failures} violations: ${command}`)
    return failures === 0
  } finally {
    await stage.close()
  }
}

/** The books must be right twice in a row, so that a moment in passing does not count. */
async function evidenceAtRest(
  stage: Stage,
  journal: Journal,
  patienceMs: number,
  say: (text: string) => void
): Promise<Evidence> {
  const deadline = Date.now() + patienceMs
  for (let looks = 1, cleanLooks = 0; ; looks++) {
    const evidence = await gatherEvidence(stage, journal)
    const [first, ...more] = check(evidence)
    cleanLooks = first ? 0 : cleanLooks + 1
    if (cleanLooks === 2 || Date.now() > deadline) return evidence

    if (first && looks % LOOKS_PER_LINE === 0) {
      say(`Waiting on ${more.length + 1}, such as ${first.orderId ?? ""} ${first.message}`)
    }
    await sleep(LOOK_EVERY_MS)
  }
}
