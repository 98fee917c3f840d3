import type { FaultRule, SimulatorControl } from "../../src/simulator"
import type { Random } from "../random"

const STARTS = ["checkout", "purchase", "generate", "mandate-charge"] as const
const OPERATIONS = ["capture", "refund", "cancellation"] as const

const RULES: FaultRule[] = [
  { call: "webhook", effect: "drop", probability: 0.15 },
  { call: "webhook", effect: "duplicate", copies: 3, probability: 0.15 },
  { call: "webhook", effect: "delay", ms: 6000, probability: 0.1 },
  { call: "webhook", effect: "reorder", probability: 0.1 },
  { call: "status", effect: "http", status: 500, probability: 0.04 },
  { call: "status", effect: "http", status: 429, probability: 0.003 },
  { call: "status", effect: "html", probability: 0.02 },
  { call: "status", effect: "half-body", probability: 0.02 },
  { call: "status", effect: "hang", probability: 0.01 },
  { call: "status", effect: "delay", ms: 2500, afterActing: true, probability: 0.04 },
  ...STARTS.flatMap((call): FaultRule[] => [
    { call, effect: "lose-reply", probability: 0.04 },
    { call, effect: "drop-connection", probability: 0.02 },
    { call, effect: "delay", ms: 1000, afterActing: true, probability: 0.05 },
  ]),
  ...OPERATIONS.flatMap((call): FaultRule[] => [
    { call, effect: "lose-reply", probability: 0.12 },
    { call, effect: "http", status: 500, afterActing: true, probability: 0.05 },
    { call, effect: "hang", afterActing: true, probability: 0.02 },
    { call, effect: "drop-connection", probability: 0.04 },
    { call, effect: "refuse", code: "E0119", probability: 0.05 },
    { call, effect: "pending", probability: 0.06 },
    { call, effect: "decline-later", probability: 0.05 },
    { call, effect: "delay", ms: 3000, afterActing: true, probability: 0.15 },
  ]),
]

/** The seed makes each kind of fault rarer or commoner, so that runs differ in their weather. */
export async function startSibsFaults(sibs: SimulatorControl, random: Random): Promise<void> {
  for (const rule of RULES) {
    const probability = (rule.probability ?? 1) * (0.5 + random.next())
    await sibs.addFault({ ...rule, probability, seed: random.between(0, 2 ** 31) })
  }
}

/** Gives an outcome to each operation that SIBS has answered with `Pending`. */
export async function settlePendingOperations(
  sibs: SimulatorControl,
  random: Random
): Promise<void> {
  const operations = (await sibs.listTransactions()).flatMap(({ operations }) => operations)
  for (const { id } of operations.filter(({ state }) => state === "pending")) {
    await sibs.settleOperation(id, random.chance(0.3) ? { declineCode: "E0119" } : {})
  }
}
