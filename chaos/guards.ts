import { readFileSync, writeFileSync } from "node:fs"
import path from "node:path"
import { copyBuild } from "./stage/copy-build"

export const GUARDS = ["amount-check", "claim", "commit-before-ack", "refund-intent"] as const
export type Guard = (typeof GUARDS)[number]

type Cut = [file: string, pattern: RegExp, replacement: string]

const QUEUE = "modules/sibs/sql/queue"
const SEND_OPERATION = "use-cases/move-money/perform-operation"

/** Edits of the compiled plugin. The product itself has no switch for any of them. */
const CUTS: Record<Guard, Cut[]> = {
  "amount-check": [["domain/decide", /const mismatch = /, "$&false && "]],
  // Any worker may take a row that another is working on, and both may write.
  claim: [
    [QUEUE, /leased_until is null or leased_until < now\(\)/, "true"],
    [QUEUE, /where\(\{ id, lease_id \}\)\.whereRaw\(.*?\)"\)/, "where({ id })"],
  ],
  "commit-before-ack": [
    ["use-cases/receive/receive-webhook", /await (inbox\.store\(.*\));/, "$1.catch(() => {});"],
  ],
  // An operation is remembered only if its reply came.
  "refund-intent": [
    [SEND_OPERATION, /const isLost = /, "$&false && "],
    [
      "modules/sibs/ledger/operations",
      /\.update\(\{ record_id: null, outcome_was_late: true \}\)/,
      ".delete()",
    ],
  ],
}

/** Gives the folder of a temporary copy of `build` that lacks the guard. */
export function buildWithout(guard: Guard, build: string): string {
  const copy = copyBuild(build)
  for (const [name, pattern, replacement] of CUTS[guard]) {
    const file = path.join(copy, "src", `${name}.js`)
    const code = readFileSync(file, "utf8")
    if (!pattern.test(code)) {
      throw new Error(`src/${name}.ts no longer has ${pattern.source}. Update chaos/guards.ts.`)
    }
    writeFileSync(file, code.replace(pattern, replacement))
  }
  return copy
}
