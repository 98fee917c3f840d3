import { z } from "@medusajs/framework/zod"
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs"
import { dirname } from "node:path"
import { credentialsSchema, type SimulatorCredentials } from "../config"
import { parseJson } from "../http"
import { terminalSchema, type Terminal } from "../terminals"
import { mandateSchema, type Mandate } from "./mandate"
import { transactionSchema, type Transaction } from "./transaction"

const lineSchema = z.union([
  z.object({ transaction: transactionSchema }),
  z.object({ credentials: credentialsSchema }),
  z.object({ terminal: terminalSchema }),
  z.object({ mandate: mandateSchema }),
])

export interface SavedState {
  credentials?: SimulatorCredentials
  terminals: Terminal[]
  transactions: Transaction[]
  mandates: Mandate[]
}

export const NO_STATE: SavedState = { terminals: [], transactions: [], mandates: [] }

/** A journal with one JSON line a change, so that saving costs the same however much is stored. */
export class StateFile {
  constructor(private readonly path: string) {}

  read(): SavedState {
    if (!existsSync(this.path)) return NO_STATE
    const lines = readFileSync(this.path, "utf8").split("\n")
    // A crash can cut the last line short. The first is written atomically, so it must be whole.
    if (lines.length > 1 || lines[0] === "") lines.pop()

    const transactions = new Map<string, Transaction>()
    const mandates = new Map<string, Mandate>()
    const terminals: Terminal[] = []
    let credentials: SimulatorCredentials | undefined
    for (const [index, text] of lines.entries()) {
      const line = lineSchema.safeParse(parseJson(text)).data
      if (!line) {
        throw new Error(
          `Line ${index + 1} of ${this.path} is not simulator state. Move the file away to start afresh.`
        )
      }
      if ("credentials" in line) credentials = line.credentials
      else if ("terminal" in line) terminals.push(line.terminal)
      else if ("mandate" in line) mandates.set(line.mandate.id, line.mandate)
      else transactions.set(line.transaction.id, line.transaction)
    }
    return {
      credentials,
      terminals,
      transactions: [...transactions.values()],
      mandates: [...mandates.values()],
    }
  }

  append(line: z.infer<typeof lineSchema>): void {
    appendFileSync(this.path, toLine(line))
  }

  rewrite({ credentials, terminals, transactions, mandates }: Required<SavedState>): void {
    const lines = [
      { credentials },
      ...terminals.map((terminal) => ({ terminal })),
      ...transactions.map((transaction) => ({ transaction })),
      ...mandates.map((mandate) => ({ mandate })),
    ]
    mkdirSync(dirname(this.path), { recursive: true })
    writeFileSync(`${this.path}.new`, lines.map(toLine).join(""), { mode: 0o600 })
    renameSync(`${this.path}.new`, this.path)
  }
}

function toLine(line: object): string {
  return `${JSON.stringify(line)}\n`
}
