// The ways in which a call to SIBS is put in doubt.
import { bulkhead } from "cockatiel"
import type { FaultRule } from "../../src/simulator"
import { type Story, WalkedAway } from "../play/story"
import type { Cell } from "./table"

const TRIES = 4
const FIRES_WITHIN_MS = 12_000
/** Long enough for the next action to come before the notification of the decline. */
const LATE_WEBHOOK_MS = 8000

export type Call = "purchase" | "mandate-charge" | "capture" | "refund" | "cancellation"

/** A rule for a payment that has no id yet would fire on any cell's, so these take turns. */
const turns = bulkhead(1, Infinity)

export function inTurn<Result>(act: () => Promise<Result>): Promise<Result> {
  return turns.execute(act)
}

function faultOf(call: Call, way: Cell["way"]): FaultRule {
  switch (way) {
    case "lost-after":
      return { call, effect: "lose-reply" }
    case "lost-before":
      return { call, effect: "drop-connection" }
    case "killed-before":
    case "killed-after":
      return { call, effect: "hang", afterActing: way === "killed-after" }
    case "pending":
    case "declined-later":
      // A push is pending as it is, and its decline comes from the shopper.
      if (call === "purchase") return { call, effect: "delay", ms: 0 }
      return { call, effect: way === "pending" ? "pending" : "decline-later" }
  }
}

/**
 * Acts, and returns once the call has met its fault. `reply` is what the actor gets, which for a
 * call that hangs is only at the kill.
 */
export async function putInDoubt<Reply>(
  story: Story,
  { call, way, transactionId }: { call: Call; way: Cell["way"]; transactionId?: string },
  act: () => Promise<Reply>
): Promise<{ reply: Promise<Reply> }> {
  const { sibs } = story
  if (way === "declined-later" && transactionId) {
    const late = { effect: "delay", ms: LATE_WEBHOOK_MS, times: 1 } as const
    await sibs.addFault({ call: "webhook", ...late, transactionId })
  }

  async function tryUntilFired(): Promise<{ reply: Promise<Reply> }> {
    const { id } = await sibs.addFault({ ...faultOf(call, way), transactionId, times: 1 })
    const hasFired = async (): Promise<boolean> =>
      (await sibs.listFaults()).every((fault) => fault.id !== id)

    // The plugin sends nothing for some seconds after several cells' calls have failed in a row.
    for (let tries = 0; tries < TRIES; tries++) {
      const reply = act()
      if (await story.until("the call", hasFired, FIRES_WITHIN_MS).catch(() => false)) {
        return { reply }
      }
      await reply
      if (await hasFired()) return { reply }
    }
    await sibs.clearFaults(id)
    throw new WalkedAway(`no ${call} reached SIBS`)
  }
  return transactionId ? tryUntilFired() : inTurn(tryUntilFired)
}
