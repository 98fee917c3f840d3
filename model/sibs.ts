// A model of SIBS' books for one payment.
import type { Verdict } from "../src/domain/operations/answers"
import type { Operation } from "../src/domain/shared/records"
import type { OperationKind } from "../src/domain/shared/vocabulary"
import {
  newId,
  patch,
  type Reaction,
  type Sibs,
  type SibsOperation,
  sum,
  type World,
} from "./world"

export const PAYMENT_ID = "theirs"

type Request = Pick<SibsOperation, "kind" | "cents" | "target" | "ours">

export function movedCents({ operations }: Sibs, kind: OperationKind): number {
  return sum(operations, (one) => one.kind === kind && one.state === "succeeded" && one.cents)
}

export function takenCents(sibs: Sibs): number {
  return sibs.is_hold ? movedCents(sibs, "capture") : sibs.cents
}

/** What the shop has of the shopper's money. */
export function keptCents(sibs: Sibs): number {
  return sibs.is_reversed ? 0 : takenCents(sibs) - movedCents(sibs, "refund")
}

export function heldAtSibs(sibs: Sibs): number {
  const spent = movedCents(sibs, "capture") + movedCents(sibs, "cancellation")
  return sibs.is_hold && !sibs.is_reversed ? sibs.cents - spent : 0
}

/** What an operation can draw on. A pending one has reserved its amount. */
export function centsLeft(sibs: Sibs, kind: OperationKind, target: string): number {
  const capture = sibs.operations.find(({ id, state }) => id === target && state === "succeeded")
  const isOfPayment = target === PAYMENT_ID && sibs.is_hold === (kind !== "refund")
  const whole = isOfPayment ? sibs.cents : kind === "refund" && capture ? capture.cents : 0
  const spent = sum(
    sibs.operations,
    (one) => one.target === target && one.state !== "declined" && one.cents
  )
  return sibs.is_reversed ? 0 : Math.max(0, whole - spent)
}

export function call(world: World, request: Request, reaction: Reaction): Verdict {
  const silence = {
    state: "sent",
    spg_transaction_id: null,
    message: "No reply.",
    code: null,
    fault: "other",
  } as const
  if (reaction === "drop") return silence
  const isTooMuch = request.cents > centsLeft(world.sibs, request.kind, request.target)
  if (isTooMuch || reaction === "refuse") {
    const isOverdrawn =
      reaction !== "refuse" && request.kind === "refund" && !world.sibs.is_reversed
    return {
      ...silence,
      state: "refused",
      message: "Refused.",
      code: isOverdrawn ? "E0528" : "E0119",
    }
  }
  const made = book(world, {
    ...request,
    state: reaction === "pend" ? "pending" : "succeeded",
    is_untold: false,
  })
  return reaction === "lose" ? silence : verdictOn(made)
}

export function book(world: World, operation: Omit<SibsOperation, "id" | "at">): SibsOperation {
  const made = { ...operation, id: newId(world, "at SIBS"), at: world.now }
  world.sibs = { ...world.sibs, operations: [...world.sibs.operations, made] }
  return made
}

export function statusOf({ sibs }: World, { id }: Operation): Verdict {
  const found = sibs.operations.find(({ ours }) => ours === id)
  if (found) return verdictOn(found)
  return {
    state: "sent",
    spg_transaction_id: null,
    message: "Not found.",
    code: null,
    fault: "not_found",
  }
}

export function change(world: World, id: string, changes: Partial<SibsOperation>): void {
  world.sibs = { ...world.sibs, operations: patch(world.sibs.operations, id, changes) }
}

/**
 * Nobody can tell two equal operations on one payment apart. Where a record of the one is taken
 * for the other, the merchant still has one to record.
 */
export function takeRecordFor(world: World, id: string | null): void {
  const { operations } = world.sibs
  const taken = operations.find((one) => one.id === id)
  const isLinked = (one: SibsOperation): boolean =>
    world.operations.some(({ spg_transaction_id }) => spg_transaction_id === one.id)
  const other = operations.find(
    (one) => one.is_recorded_by_hand && one.kind === taken?.kind && !isLinked(one)
  )
  if (!taken || taken.is_recorded_by_hand || !other) return
  // A record cannot be of what came after it.
  if (world.operations.some((one) => one.spg_transaction_id === id && +one.created_at < taken.at)) {
    return
  }
  const isToBeAsked =
    world.inbox.some((notice) => "id" in notice && notice.id === other.id) ||
    world.problems.some(({ subject_id, status }) => subject_id === other.id && status === "open")
  change(world, other.id, { is_untold: !isToBeAsked, is_recorded_by_hand: false })
}

export function notify(world: World, id: string, is_named = true, at = world.now): void {
  world.inbox = [...world.inbox, { about: "operation", id, is_named, at: new Date(at) }]
}

function verdictOn({ id, state }: SibsOperation): Verdict {
  const known = { pending: "sent", succeeded: "succeeded", declined: "refused" } as const
  return { state: known[state], spg_transaction_id: id, message: state, code: null, fault: null }
}
