import path from "node:path"
import { CACHE, remove } from "../harness/launcher/paths"
import type { Violation } from "./check/evidence"
import { watchChanges } from "./check/watch"
import { judge } from "./judge"
import { Journal } from "./play/journal"
import { printBooks, printCounts, printViolations } from "./report"
import { type Setting, setStage, type Stage } from "./stage/stage"

export type Say = (text: string) => void

export interface Trial extends Omit<Setting, "logs"> {
  /** Of the folder for its logs. */
  name: string
  /** What repeats it. */
  command: string
  patienceMs: number
  /** When it returns, nobody acts and nothing fails any more. */
  play: (stage: Stage, journal: Journal, say: Say) => Promise<void>
}

export interface Result {
  journal: Journal
  violations: Violation[]
  passed: boolean
}

/** Starts a store, plays on it, judges what is left, and prints all of that. */
export async function runTrial(trial: Trial): Promise<Result> {
  const startedAt = Date.now()
  const say: Say = (text) =>
    console.log(`[${Math.round((Date.now() - startedAt) / 1000)} s] ${text}`)

  const logs = path.join(CACHE, "chaos", trial.name)
  remove(logs)
  say(`Starting the store. Its logs are in ${logs}`)
  const stage = await setStage({ ...trial, logs })
  try {
    const journal = new Journal()
    await watchChanges(stage.sql)
    await trial.play(stage, journal, say)
    say("The faults have stopped. Waiting for the store to come to rest")
    const { books, violations } = await judge(stage, journal, trial.patienceMs, say)

    const sibsFaults = await stage.simulator.control.faultCounts()
    printCounts("Faults that fired", { ...sibsFaults, ...journal.faults })
    printBooks(books)
    await printViolations(stage, journal, violations, logs)
    for (const failure of journal.failures) console.log(`\n${failure}`)

    const count = violations.length + journal.failures.length
    console.log()
    say(`${count === 0 ? "No violation" : `FAILED, ${count} violations`}: ${trial.command}`)
    return { journal, violations, passed: count === 0 }
  } finally {
    await stage.close()
  }
}
