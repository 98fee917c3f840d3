import { z } from "@medusajs/framework/zod"
import { availableParallelism, cpus, loadavg, totalmem } from "node:os"
import { parseArgs } from "node:util"
import { stopAllChildren } from "../harness/launcher"
import { type Figure, formatFigure, TABLE_HEAD } from "./figures"
import { measureAcks } from "./measures/acks"
import { measureCartChecks } from "./measures/cart-checks"
import { measureCheckout } from "./measures/checkout"
import { measureIdle } from "./measures/idle"
import { measureLatency } from "./measures/latency"
import { measureMemory } from "./measures/memory"
import { measureOverdue } from "./measures/overdue"
import { measureResend } from "./measures/resend"
import { measureScale } from "./measures/scale"
import { measureScreen } from "./measures/screen"
import { measureSettlement } from "./measures/settlement"
import { measureStatusCalls } from "./measures/status-calls"
import { Rig } from "./rig/rig"
import { FULL, SMOKE } from "./sizes"

// The large ledger comes last, so that PostgreSQL's upkeep of it disturbs no other measure.
const MEASURES: Record<string, (rig: Rig) => Promise<Figure[]>> = {
  acks: measureAcks,
  resend: measureResend,
  settlement: measureSettlement,
  checkout: measureCheckout,
  "cart-checks": measureCartChecks,
  latency: measureLatency,
  screen: measureScreen,
  "status-calls": measureStatusCalls,
  memory: measureMemory,
  idle: measureIdle,
  scale: measureScale,
  overdue: measureOverdue,
}
const NAMES = Object.keys(MEASURES)

const USAGE = `Usage: npm run bench -- [--only <measure>]... [--smoke]

  --only   One of: ${NAMES.join(", ")}
  --smoke  Tiny sizes and one round, to see that it runs

The whole run takes about 40 minutes on two cores, and needs an otherwise idle machine.`

const optionsSchema = z.object({
  only: z.array(z.enum(NAMES)).default(NAMES),
  smoke: z.boolean().default(false),
  help: z.boolean().default(false),
})

function readOptions(): z.infer<typeof optionsSchema> {
  try {
    const { values } = parseArgs({
      options: {
        only: { type: "string", multiple: true },
        smoke: { type: "boolean" },
        help: { type: "boolean" },
      },
    })
    return optionsSchema.parse(values)
  } catch {
    throw new Error(USAGE)
  }
}

async function describeMachine(rig: Rig): Promise<string> {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model ?? "an unknown CPU"}`
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  const software = `Node ${process.versions.node}, PostgreSQL ${await rig.databaseVersion()}`
  return `${hardware}, ${memory}, ${software}; load ${loadavg()[0]?.toFixed(1)} at the start`
}

async function main(): Promise<void> {
  const { only, smoke, help } = readOptions()
  if (help) return console.log(USAGE)

  const rig = await Rig.start(smoke ? SMOKE : FULL)
  try {
    console.log(`${await describeMachine(rig)}\n`)
    if (smoke) console.log("A smoke run: these figures mean nothing.\n")
    console.log(TABLE_HEAD)
    for (const [name, measure] of Object.entries(MEASURES)) {
      if (!only.includes(name)) continue
      // On standard error, so that standard output is the table alone.
      console.error(`[${Math.round(process.uptime())} s] Measuring ${name}…`)
      for (const figure of await measure(rig)) console.log(formatFigure(figure))
    }
    console.error(`[${Math.round(process.uptime())} s] Done.`)
  } finally {
    await rig.close()
  }
}

main().catch(async (error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  await stopAllChildren()
  process.exit(1)
})
