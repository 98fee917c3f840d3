import { setTimeout as sleep } from "node:timers/promises"

export interface WaitOptions {
  timeoutMs?: number
  intervalMs?: number
  /** Names the condition in the error, in place of its source. */
  what?: string
}

type NotYet = false | null | undefined

/**
 * Asks until `condition` gives something other than false, null or undefined, and gives that.
 * A throw counts as "not yet"; if time runs out, the last one is shown.
 */
export async function waitFor<Result>(
  condition: () => Result | NotYet | Promise<Result | NotYet>,
  { timeoutMs = 20_000, intervalMs = 50, what = condition.toString() }: WaitOptions = {}
): Promise<Result> {
  const deadline = performance.now() + timeoutMs
  for (;;) {
    let reason = ""
    try {
      const result = await condition()
      if (result !== false && result !== null && result !== undefined) return result
    } catch (error) {
      reason = `\n${String(error)}`
    }
    if (performance.now() > deadline) {
      throw new Error(`Waited ${timeoutMs / 1000} s in vain for ${what}${reason}`)
    }
    await sleep(intervalMs)
  }
}
