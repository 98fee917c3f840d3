import { readFileSync, writeFileSync } from "node:fs"
import path from "node:path"
import type { PlotName } from "./play/plots"

export const GUARDS = [
  "amount-check",
  "claim",
  "commit-before-ack",
  "refund-intent",
  "status-after-operation",
  "current-debt",
  "give-back",
  "others-records",
] as const
export type Guard = (typeof GUARDS)[number]

type Cut = [file: string, pattern: RegExp, replacement: string]

const QUEUE = "modules/sibs/db/queue"
const SEND_OPERATION = "use-cases/operations/perform-operation"

/** Edits of the compiled plugin. The product itself has no switch for any of them. */
const CUTS: Record<Guard, Cut[]> = {
  "amount-check": [["domain/attempts/decide", /const mismatch = /, "$&false && "]],
  // Any worker may take a row that another is working on, and both may write.
  claim: [
    [QUEUE, /leased_until is null or leased_until < now\(\)/, "true"],
    [
      QUEUE,
      /\.whereIn\(\["id", "lease_id"\], pairs\)\s*\.whereRaw\(.*?\)"\)/,
      '.whereIn("id", claims.map(({ id }) => id))',
    ],
    [QUEUE, /"lease_id = each.changes.*"/, '"true"'],
    [QUEUE, / && lease_id === claim.lease_id/, ""],
    ["modules/sibs/ledger/commit-steps", / && row.lease_id === lease_id/, ""],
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
  "status-after-operation": [
    [
      "use-cases/operations/advance-operation",
      /if \(operation\.state === "queued"\)/,
      "if (operation.finished_at) return ledger.operations.putBack(operation, { due: null }); $&",
    ],
  ],
  "current-debt": [["domain/orders/debt", /const part = /, "return request.amount_cents; $&"]],
  "give-back": [["domain/orders/holds", /const wasPaid = /, "$&true || "]],
  "others-records": [["domain/orders/repairs", /ruling === "discarded"/, "true"]],
}

/** The plot that puts each guard to the test, where only one does. */
const PLOTS: Partial<Record<Guard, PlotName>> = {
  "amount-check": "pays a wrong amount",
  "refund-intent": "pays at once",
  "status-after-operation": "pays at once",
  "current-debt": "comes to owe another sum",
  "give-back": "is cancelled unpaid",
  "others-records": "is refunded by the store's code",
}

export function plotFor(guard: Guard): PlotName | undefined {
  return PLOTS[guard]
}

/** `copy` is a temporary copy of a build. */
export function takeOut(guard: Guard, copy: string): void {
  for (const [name, pattern, replacement] of CUTS[guard]) {
    const file = path.join(copy, "src", `${name}.js`)
    const code = readFileSync(file, "utf8")
    if (!pattern.test(code)) {
      throw new Error(`src/${name}.ts no longer has ${pattern.source}. Update chaos/guards.ts.`)
    }
    writeFileSync(file, code.replace(pattern, replacement))
  }
}
