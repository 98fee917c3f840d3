// What must hold whenever the workers are at rest. It reads SIBS' books, and none of the rules' sums.
import { figuresOf } from "../src/domain/operations/operations"
import { findProblem } from "../src/domain/orders/effects"
import { describeProblem } from "../src/domain/problems/problems"
import type { Problem } from "../src/domain/shared/records"
import type {
  OperationKind,
  ProblemAction,
  ProblemKind,
  Resolution,
} from "../src/domain/shared/vocabulary"
import { enteredCents, recordedCents } from "./medusa"
import { make, type Move, openProblems, tell } from "./moves"
import { heldAtSibs, keptCents, movedCents, takenCents } from "./sibs"
import { work } from "./workers"
import { isNewer, type SibsOperation, sum, type World } from "./world"

/** The first thing that is untrue of this world. It also notes what has been promised so far. */
export function objectionTo(world: World): string | null {
  const { sibs, medusa } = world
  // What Medusa will not record is tried again whether or not its problem is dismissed.
  const isAsked = (id: string): boolean =>
    world.problems.some(
      ({ kind, subject_id, status }) =>
        subject_id === id && (status === "open" || kind === "apply_failed")
    )
  const unknown = world.operations.find(({ id, finished_at }) => !finished_at && !isAsked(id))
  if (unknown) return `A ${unknown.kind} has no end, and no problem says so.`
  const unheard = sibs.operations.find((one) => !one.ours && !one.is_untold && !isKnown(one, world))
  if (unheard) return `A ${unheard.kind} from the Backoffice is neither recorded nor listed.`
  const ours = sum(
    sibs.operations,
    (one) => one.kind === "refund" && one.state === "succeeded" && !!one.ours && one.cents
  )
  if (ours > world.asked + world.relented) {
    return `We refunded ${ours} cents, of ${world.asked} asked for.`
  }
  if (world.operations.some(({ finished_at }) => !finished_at)) return falseAlarm(world)
  if (isInDispute(world)) return null

  const listed = (
    kind: ProblemKind,
    operation?: OperationKind,
    resolution: Resolution | null = null
  ): number =>
    sum(
      world.problems,
      (one) =>
        one.kind === kind &&
        one.detail.operation === operation &&
        one.resolution === resolution &&
        (one.detail.amount_cents ?? 0)
    )
  const [kept, held] = [keptCents(sibs), heldAtSibs(sibs)]
  const isSettledElsewhere = world.problems.some(({ resolution }) => resolution === "dismissed")

  const { taken, returned, held: shownHeld } = figuresOf(world.attempt, world.operations)
  if (
    (taken !== takenCents(sibs) && !sibs.is_reversed) ||
    taken - returned !== kept ||
    shownHeld !== held
  ) {
    return `The list shows ${taken} cents taken, ${returned} returned and ${shownHeld} held. SIBS keeps ${kept} of ${takenCents(sibs)}, and holds ${held}.`
  }

  const reversal = world.problems.find(
    ({ kind, detail, resolution }) =>
      kind === "reversed" && !detail.operation && resolution !== "recorded"
  )
  if (reversal && !sibs.is_reversed) return "A problem tells of a reversal that SIBS never made."
  const excess = enteredCents(medusa) - kept
  const explained = listed("reversed", "capture") - listed("reversed", "refund")
  if (!reversal && !isSettledElsewhere && excess !== explained) {
    return `The order shows ${enteredCents(medusa)} cents kept and SIBS ${kept}. The problems explain ${explained}.`
  }

  const failed = listed("refund_failed", "refund")
  const owed = failed + listed("reversed", "refund")
  const settled =
    listed("refund_failed", "refund", "dismissed") + listed("reversed", "refund", "dismissed")
  const gone = movedCents(sibs, "refund")
  if (failed > 0 && owed > kept) {
    return `The problems owe the shopper ${owed} cents, and SIBS has ${kept}.`
  }
  if (failed > 0 && ours + owed > world.asked + world.relented) {
    return `The problems owe ${owed} cents beside ${ours} refunded, of ${world.asked} asked for.`
  }
  const promised = medusa.status === "canceled" ? Infinity : world.promised
  const due =
    Math.min(promised - gone, kept) -
    settled -
    sum(medusa.records, (one) => isKeptAsItIs(one.id, world) && one.amount_cents)
  if (owed < due) return `The shopper is still owed ${due} cents, and the problems say ${owed}.`
  if (medusa.status !== "canceled") world.promised = Math.max(promised, gone + owed)

  const isShut = medusa.status === "canceled" || medusa.is_payment_canceled
  const unreleased = listed("refund_failed", "cancellation")
  if (unreleased > held) {
    return `The problems name a hold of ${unreleased} cents, and SIBS holds ${held}.`
  }
  if (isShut && held > unreleased + listed("refund_failed", "cancellation", "dismissed")) {
    return `SIBS holds ${held} cents that the order cannot capture, and the problems say ${unreleased}.`
  }
  return null
}

/** A problem may stay open while its refund is on its way, but none may be raised for that money. */
function falseAlarm(world: World): string | null {
  const { sibs } = world
  const pending = sibs.operations.find((one) => one.kind === "refund" && one.state === "pending")
  const { ours, cents = 0 } = pending ?? {}
  if (!ours) return null
  const owed = sum(
    openProblems(world),
    ({ id, kind, detail }) =>
      kind === "refund_failed" &&
      detail.operation === "refund" &&
      isNewer(id, ours) &&
      (detail.amount_cents ?? 0)
  )
  return owed > 0 && owed + cents > keptCents(sibs)
    ? `New problems owe ${owed} cents, while ${cents} of ${keptCents(sibs)} are on their way back.`
    : null
}

/** The offered actions must lead to true books without Dismiss, unless the money is out of reach. */
export function objectionToWayOut(start: World): string | null {
  const world: World = { ...start, nextRelease: "accept" }
  for (let move = nextStepOut(world), steps = 0; move; move = nextStepOut(world)) {
    if (++steps > 12) return "The problems keep coming back."
    const words = tell(world, move)
    if (!make(world, move)) return `This way out is refused: ${words}`
    work(world)
    const objection = objectionTo(world)
    if (objection) return `After "${words}": ${objection}`
  }
  if (world.operations.some(({ finished_at }) => !finished_at)) return "An operation never ends."
  const left = openProblems(world).find((problem) => !needsNoWayOut(problem, world))
  return left ? `Only Dismiss is left for ${left.kind} ${JSON.stringify(left.detail)}.` : null
}

/** The order in which a careful merchant works: first what SIBS did, then what is owed. */
const FIRST_TO_LAST: [ProblemKind, OperationKind | "any" | undefined, ProblemAction][] = [
  ["operation_unconfirmed", "any", "confirm"],
  ["unknown_record", "any", "discard"],
  ["changed_at_sibs", "capture", "record"],
  ["changed_at_sibs", "any", "record"],
  ["reversed", undefined, "record"],
  ["reversed", "capture", "retry"],
  ["reversed", "refund", "retry"],
  ["refund_failed", "any", "retry"],
  ["overpaid", "any", "refund"],
]

function nextStepOut(world: World): Move | null {
  const { sibs } = world
  const pending = sibs.operations.findIndex(({ state }) => state === "pending")
  if (pending >= 0) return { type: sibs.is_reversed ? "decline" : "settle", index: pending }

  const open = openProblems(world)
  const untold = sibs.operations.findIndex(({ is_untold }) => is_untold)
  for (const [kind, operation, action] of FIRST_TO_LAST) {
    if (kind === "reversed" && untold >= 0 && !sibs.is_reversed) {
      return { type: "record", index: untold }
    }
    const suspicion = open.findIndex(isSuspicion)
    if (kind === "reversed" && suspicion >= 0) {
      return { type: "resolve", index: suspicion, action: "dismiss", hitch: "accept", presses: 1 }
    }
    const index = open.findIndex(
      (one) =>
        one.kind === kind &&
        (operation === "any" || one.detail.operation === operation) &&
        !needsNoWayOut(one, world) &&
        describeProblem(one.kind, one.detail).actions.includes(action)
    )
    if (index >= 0) return { type: "resolve", index, action, hitch: "accept", presses: 1 }
  }
  return null
}

/** It ends with the record of whatever caused it. Where nothing did, Dismiss is the true answer. */
function isSuspicion({ kind, detail }: Pick<Problem, "kind" | "detail">): boolean {
  return kind === "changed_at_sibs" && detail.amount_cents === undefined
}

function needsNoWayOut({ kind, detail }: Problem, world: World): boolean {
  const { sibs } = world
  if (isSuspicion({ kind, detail })) return true
  // These are mended on the order's page, by a capture or a new request.
  if (
    kind === "hold_released" ||
    kind === "hold_expiring" ||
    (kind === "overpaid" && detail.is_hold)
  ) {
    return true
  }
  // What SIBS no longer holds or keeps cannot be sent again.
  const left = detail.operation === "capture" ? heldAtSibs(sibs) : keptCents(sibs)
  const isDenied = kind === "reversed" && detail.operation !== undefined
  const hasLostCapture = recordedCents(world.medusa, "capture") > takenCents(sibs)
  const isLeftUntrue =
    findProblem(world, { kind: "reversed", subject_id: world.attempt.id })?.resolution ===
    "dismissed"
  return isDenied && (hasLostCapture || isLeftUntrue) && left < (detail.amount_cents ?? 0)
}

/** SIBS has done something that we cannot know of, or that the merchant is asked about. */
function isInDispute(world: World): boolean {
  const questions = ["operation_unconfirmed", "changed_at_sibs", "unknown_record"]
  return (
    (!world.sibs.is_reversed && world.sibs.operations.some(({ is_untold }) => is_untold)) ||
    openProblems(world).some(({ kind }) => questions.includes(kind))
  )
}

function isKnown({ id, kind, cents }: SibsOperation, world: World): boolean {
  const isNotified = world.notified.some(({ spg_transaction_id }) => spg_transaction_id === id)
  const isListed = world.problems.some(({ subject_id }) => subject_id === id)
  const recorded = sum(
    world.operations,
    (one) => one.kind === kind && one.spg_transaction_id === id && one.amount_cents
  )
  return !isNotified || isListed || recorded === cents
}

function isKeptAsItIs(recordId: string, { problems }: World): boolean {
  return problems.some(
    ({ subject_id, resolution }) => subject_id === recordId && resolution === "dismissed"
  )
}
