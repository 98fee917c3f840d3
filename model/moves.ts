// All that the merchant or SIBS can do next.
import { describeProblem } from "../src/domain/problems/problems"
import { isResent } from "../src/domain/problems/resolutions"
import { formatCents } from "../src/domain/shared/money"
import type { Problem } from "../src/domain/shared/records"
import { DAY, SECOND } from "../src/domain/shared/time"
import {
  OPERATION_KINDS,
  type OperationKind,
  type ProblemAction,
} from "../src/domain/shared/vocabulary"
import { recordedCents } from "./medusa"
import {
  cancelOrder,
  completeOrder,
  editOrder,
  type Hitch,
  moveInMedusa,
  recordByHand,
  releaseRest,
  resolve,
} from "./merchant"
import { book, centsLeft, change, heldAtSibs, keptCents, notify, PAYMENT_ID } from "./sibs"
import { type Reaction, type Sibs, UNIT, type World } from "./world"

export type Move =
  | { type: "capture" | "refund"; cents: number; hitch: Hitch }
  | { type: "cancel" | "release"; hitch: Hitch }
  | { type: "edit"; cents: number; hitch: Reaction }
  | { type: "complete"; hitch: Reaction }
  | { type: "reverse" | "wait" }
  /** `index` is the place of a problem among the open ones, or of an operation in SIBS' books. */
  | { type: "resolve"; index: number; action: ProblemAction; hitch: Hitch; presses: number }
  | { type: "record" | "settle" | "decline" | "relent"; index: number }
  | { type: "notify"; index: number; is_named: boolean }
  | { type: "backoffice"; kind: OperationKind; cents: number; news: "named" | "unnamed" | "none" }

const REACTIONS = ["accept", "refuse", "pend"] as const
const HITCHES = [
  ...REACTIONS,
  "lose",
  "drop",
  "die before the reply",
  "die after the reply",
] as const

export function openProblems({ problems }: World): Problem[] {
  return problems.filter(({ status }) => status === "open")
}

/** Without `isRough`, every call reaches SIBS and is answered, and the store does not die. */
export function movesOf(world: World, isRough: boolean): Move[] {
  const { sibs, medusa } = world
  const hitches = isRough ? HITCHES : REACTIONS
  const moves: Move[] = []
  const partsOf = (cents: number): number[] =>
    cents > UNIT ? [UNIT, cents] : cents > 0 ? [cents] : []
  const captured = recordedCents(medusa, "capture")
  const refundable = captured - recordedCents(medusa, "refund")
  const isHolding = sibs.is_hold && !medusa.is_payment_canceled && captured < sibs.cents
  const releases: readonly Reaction[] = isHolding ? REACTIONS : ["accept"]

  for (const hitch of hitches) {
    for (const cents of medusa.status === "canceled" ? [] : partsOf(refundable)) {
      moves.push({ type: "refund", cents, hitch })
    }
    for (const cents of isHolding ? partsOf(sibs.cents - captured) : []) {
      moves.push({ type: "capture", cents, hitch })
    }
    if (heldAtSibs(sibs) > 0) moves.push({ type: "release", hitch })
    const callsSibs = refundable > 0 || isHolding
    if (medusa.status === "pending" && (callsSibs || hitch === "accept")) {
      moves.push({ type: "cancel", hitch })
    }
  }
  for (const hitch of medusa.status === "pending" ? releases : []) {
    // One edit and the completion are enough to reach each of their effects.
    if (!world.isEdited && medusa.total > UNIT) moves.push({ type: "edit", cents: -UNIT, hitch })
    if (sibs.is_hold) moves.push({ type: "complete", hitch })
  }
  openProblems(world).forEach((problem, index) => {
    for (const action of describeProblem(problem.kind, problem.detail).actions) {
      const sends = action === "refund" || (action === "retry" && isResent(problem))
      if (action === "retry" && !sends) continue
      // The merchant says that a hold has lapsed only where the Backoffice shows that very sum.
      const isOtherHold = problem.detail.amount_cents !== centsLeft(sibs, "capture", PAYMENT_ID)
      if (problem.kind === "hold_expiring" && action === "record" && isOtherHold) continue
      // A record by hand would lack the capture's id, by which SIBS refunds a hold.
      const isOfHold =
        problem.kind === "changed_at_sibs" && sibs.is_hold && !!problem.detail.amount_cents
      if (action === "dismiss" && isOfHold) continue
      if (action === "record" && problem.kind === "unknown_record") continue
      const move = { type: "resolve", index, action, hitch: "accept", presses: 1 } as const
      moves.push(...(sends ? hitches.map((hitch) => ({ ...move, hitch })) : [move]))
      if (sends || action === "record") moves.push({ ...move, presses: 2 })
    }
  })

  sibs.operations.forEach((one, index) => {
    const isDrawnOn = sibs.operations.some(
      ({ target, state }) => target === one.id && state !== "declined"
    )
    const isNotified = world.notified.some(({ id }) => id === one.id) || world.inbox.length > 0
    for (const is_named of one.is_recorded_by_hand && !isNotified ? [true, false] : []) {
      moves.push({ type: "notify", index, is_named })
    }
    if (one.is_untold) moves.push({ type: "record", index })
    if (one.state === "pending" && !sibs.is_reversed) moves.push({ type: "settle", index })
    // A capture cannot be taken back once it has been refunded, or reversed with its payment.
    const isOver =
      isDrawnOn || (sibs.is_reversed && one.kind === "capture" && one.state === "succeeded")
    if (one.ours && one.state !== "declined" && !isOver) moves.push({ type: "decline", index })
    // A larger one might fit no single record of Medusa's, and then ends as `apply_failed`.
    const mayRelent =
      one.state === "declined" &&
      one.kind === "refund" &&
      one.cents === UNIT &&
      centsLeft(sibs, one.kind, one.target) > 0
    if (isRough && mayRelent) moves.push({ type: "relent", index })
  })
  if (keptCents(sibs) + heldAtSibs(sibs) > 0) moves.push({ type: "reverse" })
  if (isRough && heldAtSibs(sibs) > 0) moves.push({ type: "wait" })
  for (const kind of OPERATION_KINDS) {
    if (!backofficeTarget(sibs, kind, UNIT)) continue
    // On a hold, only a notification that names the capture says which one a refund drew on.
    const isPlain = kind === "refund" && !sibs.is_hold
    const hasSilent = sibs.operations.some(
      (one) => one.is_untold || one.is_recorded_by_hand !== undefined
    )
    const all = (["named", "unnamed", "none"] as const).slice(0, isPlain ? (hasSilent ? 2 : 3) : 1)
    moves.push(...all.map((news) => ({ type: "backoffice" as const, kind, cents: UNIT, news })))
  }
  return moves
}

/** False if it was refused. */
export function make(world: World, move: Move): boolean {
  world.now += SECOND
  const atSibs = "index" in move ? world.sibs.operations[move.index] : undefined
  const isByWorker = move.type === "cancel" || move.type === "edit" || move.type === "complete"
  if (isByWorker) world.nextRelease = REACTIONS.find((one) => one === move.hitch) ?? "accept"
  switch (move.type) {
    case "capture":
    case "refund":
      return moveInMedusa(world, move.type, move.cents, move.hitch)
    case "cancel":
      return cancelOrder(world, move.hitch)
    case "release":
      return releaseRest(world, move.hitch)
    case "edit":
      return (world.isEdited = editOrder(world, move.cents))
    case "complete":
      return completeOrder(world)
    case "resolve": {
      const problem = openProblems(world)[move.index]
      return !!problem && resolve(world, problem, move.action, move.hitch, move.presses)
    }
    case "record":
      return !!atSibs && recordByHand(world, atSibs)
    case "settle":
    case "relent":
    case "decline":
      change(world, atSibs?.id ?? "", { state: move.type === "decline" ? "declined" : "succeeded" })
      notify(world, atSibs?.id ?? "")
      if (move.type === "relent") world.relented += atSibs?.cents ?? 0
      return true
    case "notify":
      notify(world, atSibs?.id ?? "", move.is_named, atSibs?.at)
      return true
    case "reverse":
      world.sibs = { ...world.sibs, is_reversed: true }
      world.inbox = [...world.inbox, { about: "payment" }]
      return true
    case "wait":
      world.now += 6 * DAY
      world.orderDue = world.now
      return true
    case "backoffice": {
      const { kind, cents, news } = move
      const target = backofficeTarget(world.sibs, kind, cents) ?? ""
      const made = book(world, {
        kind,
        cents,
        target,
        state: "succeeded",
        ours: null,
        is_untold: news === "none",
      })
      if (news !== "none") notify(world, made.id, news === "named")
      return true
    }
  }
}

function backofficeTarget(sibs: Sibs, kind: OperationKind, cents: number): string | undefined {
  const captures = sibs.operations.filter((one) => one.kind === "capture").map(({ id }) => id)
  return [PAYMENT_ID, ...captures].find((target) => centsLeft(sibs, kind, target) >= cents)
}

const HITCH_WORDS: Record<Hitch, string> = {
  accept: "",
  refuse: ", and SIBS refuses",
  pend: ", and SIBS says Pending",
  lose: ", and the reply is lost",
  drop: ", and the call never arrives",
  "die before the reply": ", and the store dies before SIBS' reply",
  "die after the reply": ", and the store dies after SIBS' reply",
}

/** In words, by the world in which it is made. */
export function tell(world: World, move: Move): string {
  const hitch = "hitch" in move ? HITCH_WORDS[move.hitch] : ""
  const one = "index" in move ? world.sibs.operations[move.index] : undefined
  const operation =
    one &&
    `the ${one.kind} of ${formatCents(one.cents)} (no. ${world.sibs.operations.indexOf(one) + 1})`
  switch (move.type) {
    case "capture":
    case "refund":
      return `The merchant ${move.type}s ${formatCents(move.cents)}${hitch}.`
    case "cancel":
    case "complete":
      return `The merchant ${move.type}s the order${hitch}.`
    case "release":
      return `The merchant releases the hold${hitch}.`
    case "edit":
      return `The merchant edits the order by ${formatCents(move.cents)}${hitch}.`
    case "resolve": {
      const { kind, detail } = openProblems(world)[move.index] ?? {}
      const twice = move.presses > 1 ? " twice at once" : ""
      return `The merchant presses ${move.action}${twice} on ${kind} of ${formatCents(detail?.amount_cents ?? 0)}${hitch}.`
    }
    case "record":
      return `The merchant records ${operation} by hand.`
    case "settle":
    case "decline":
      return `SIBS ${move.type}s ${operation}.`
    case "relent":
      return `SIBS makes ${operation} after all.`
    case "notify":
      return `SIBS notifies ${operation} at last, ${move.is_named ? "naming" : "not naming"} the payment.`
    case "reverse":
      return "SIBS reverses the payment."
    case "wait":
      return "Six days pass."
    case "backoffice":
      return `A ${move.kind} of ${formatCents(move.cents)} is made in the Backoffice (notification: ${move.news}).`
  }
}
