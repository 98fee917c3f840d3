// What the merchant's buttons do, in Medusa's routes and in ours. Each gives false if it is refused.
import { isInDoubt, type OperationIntent, planSend, restOf } from "../src/domain/operations/intents"
import { planRecord, type RecordIntent } from "../src/domain/operations/manual-records"
import { intentOfRecord } from "../src/domain/operations/medusa-intents"
import { heldCents } from "../src/domain/operations/operations"
import { paymentOf, type RecordKind } from "../src/domain/orders/facts"
import { type PaymentFacts, totalOf } from "../src/domain/problems/balance"
import { paymentFactsOf } from "../src/domain/problems/follow-balance"
import { intentsFor } from "../src/domain/problems/resolutions"
import type { Problem } from "../src/domain/shared/records"
import { MINUTE } from "../src/domain/shared/time"
import type { ProblemAction } from "../src/domain/shared/vocabulary"
import {
  closeProblem,
  factsOf,
  insertOperation,
  operationOf,
  queueCancellation,
  recordAnswer,
  updateOperation,
} from "./ledger"
import {
  addRecord,
  changeMedusa,
  changeRecord,
  dropRecord,
  enter,
  enteredCents,
  recordedCents,
  setCollection,
} from "./medusa"
import { book, call, change, movedCents, PAYMENT_ID, takeRecordFor } from "./sibs"
import { advance } from "./workers"
import { type Reaction, type SibsOperation, sum, type World } from "./world"

export type Hitch = Reaction | "die before the reply" | "die after the reply"

const MERCHANT = "user"

export function moveInMedusa(world: World, kind: RecordKind, cents: number, hitch: Hitch): boolean {
  const isShut =
    kind === "refund" ? world.medusa.status === "canceled" : world.operations.some(isInDoubt)
  const unpaid = world.medusa.total - enteredCents(world.medusa)
  const credit = kind === "refund" ? Math.max(0, cents + Math.min(0, unpaid)) : 0
  return !isShut && askProvider(world, kind, cents, credit, hitch) !== "refused"
}

export function cancelOrder(world: World, hitch: Hitch): boolean {
  if (world.operations.some(isInDoubt)) return false
  const captured = recordedCents(world.medusa, "capture")
  const cents = captured - recordedCents(world.medusa, "refund")
  if (cents > 0 && askProvider(world, "refund", cents, cents, hitch) === "died") return true
  if (captured === 0) cancelPayment(world)
  setCollection(world, { status: "canceled" })
  changeMedusa(world, { status: "canceled" })
  world.asked = world.sibs.cents
  world.orderDue = world.now
  return true
}

export function editOrder(world: World, cents: number): boolean {
  if (world.operations.some(isInDoubt)) return false
  changeMedusa(world, { total: world.medusa.total + cents })
  const { collection, total } = world.medusa
  if (collection.status === "authorized" && total > enteredCents(world.medusa)) {
    setCollection(world, { status: "canceled" })
    cancelPayment(world)
  }
  world.orderDue = world.now
  return true
}

export function completeOrder(world: World): boolean {
  if (world.operations.some(isInDoubt)) return false
  changeMedusa(world, { status: "completed" })
  world.orderDue = world.now
  return true
}

export function releaseRest(world: World, hitch: Hitch): boolean {
  const { attempt, operations } = readPayment(world)
  const cents = heldCents(attempt, operations)
  return (
    cents > 0 &&
    perform(world, { kind: "cancellation", cents, requestedBy: MERCHANT }, hitch) !== "refused"
  )
}

export function recordByHand(world: World, { id, kind, cents }: SibsOperation): boolean {
  const facts = readPayment(world)
  const known = world.operations.length
  if (!record(world, facts, [{ kind, cents, requestedBy: MERCHANT }])) return false
  tellByHand(world, id)
  takeRecordFor(world, world.operations[known]?.spg_transaction_id ?? null)
  return true
}

/** `presses` above one are at once: all of them read the payment before any acts. */
export function resolve(
  world: World,
  problem: Problem,
  action: ProblemAction,
  hitch: Hitch,
  presses = 1
): boolean {
  world.orderDue = world.now
  if (action === "dismiss" || action === "discard") {
    closeProblem(world, problem, action === "dismiss" ? "dismissed" : "discarded")
    // The ledger then lacks what was done in the Backoffice, until it is recorded by hand.
    const made = world.sibs.operations.find(({ id }) => id === problem.subject_id)
    if (made && !made.is_recorded_by_hand) change(world, made.id, { is_untold: true })
    return true
  }
  if (action === "confirm") {
    // The merchant looks in the Backoffice, and says what it shows.
    const made = world.sibs.operations.find(({ ours }) => ours === problem.subject_id)
    if (made?.state === "pending" || operationOf(world, problem.subject_id).state !== "sent") {
      return false
    }
    recordAnswer(world, problem.subject_id, {
      from: "merchant",
      went_through: made?.state === "succeeded",
    })
    closeProblem(world, problem, "confirmed")
    return true
  }

  const facts = readPayment(world)
  const untold = world.sibs.operations.find((one) => one.is_untold && one.kind === "refund")
  const answer = { by: MERCHANT, amount: untold && untold.cents / 100 }
  const intents = unlessRefused(() => intentsFor(problem, facts, answer, new Date(world.now))) ?? []
  const press = (): boolean => {
    if (action === "record") return record(world, facts, intents)
    const isSent = intents.every((intent) => perform(world, intent, hitch) !== "refused")
    if (!hitch.startsWith("die")) advanceNow(world)
    return isSent
  }
  const isDone = intents.length > 0 && Array.from({ length: presses }, press).includes(true)
  if (isDone && problem.kind === "hold_expiring") {
    const lapse = { kind: "cancellation", cents: totalOf(intents), target: PAYMENT_ID } as const
    book(world, { ...lapse, state: "succeeded", ours: null, is_untold: false })
  }
  // A refund of the surplus that has failed once is not asked for a second time.
  const isAskedAlready = facts.problems.some(
    ({ kind, status, detail }) =>
      kind === "refund_failed" && status === "open" && detail.amount_cents === totalOf(intents)
  )
  if (isDone && problem.kind === "overpaid" && !isAskedAlready) world.asked += totalOf(intents)
  if (isDone && untold && problem.detail.amount_cents === undefined) tellByHand(world, untold.id)
  return isDone
}

/** A record has no date, so the plugin takes a refund for one that makes up for what is owed. */
function tellByHand(world: World, id: string): void {
  change(world, id, { is_untold: false, is_recorded_by_hand: true })
  world.promised -= sum(
    world.sibs.operations,
    (one) => one.id === id && one.kind === "refund" && one.cents
  )
}

type Ending = "made" | "unknown" | "refused" | "died"

/** Medusa stores its record, calls the provider, and then enters the record or drops it. */
function askProvider(
  world: World,
  kind: RecordKind,
  cents: number,
  credit: number,
  hitch: Hitch
): Ending {
  const id = addRecord(world, kind, cents, null)
  const facts = factsOf(world)
  const record = paymentOf(world.attempt, facts.order)?.records.find((one) => one.id === id)
  if (!record) return "refused"

  const returned = movedCents(world.sibs, "refund")
  const intent = unlessRefused(() =>
    intentOfRecord(record, world.attempt, facts, new Date(world.now))
  )
  const known = world.operations.length
  const ending = intent ? perform(world, intent, hitch) : "refused"
  // Of a refund over several captures, the parts after one that fails are never sent.
  const sent = sum(
    world.operations.slice(known),
    (one) => one.state !== "refused" && one.amount_cents
  )
  if (kind === "refund" && sent > 0) {
    world.asked += sent
    world.promised = Math.max(world.promised, returned + sent)
  }

  if (ending === "died") world.orderDue = world.now + MINUTE
  else if (ending !== "made") dropRecord(world, record.id)
  else {
    if (kind === "refund") changeRecord(world, record.id, { is_pending: false })
    enter(world, record.id, credit)
  }
  return ending === "refused" && sent > 0 ? "unknown" : ending
}

function perform(world: World, intent: OperationIntent, hitch: Hitch): Ending {
  const own: string[] = []
  const fail = (ending: Ending): Ending => {
    for (const id of intent.problemId ? [] : own) {
      updateOperation(world, id, { record_id: null, outcome_was_late: true })
    }
    return ending
  }
  for (let rest = intent; rest.cents > 0;) {
    const plan = planSend(rest, world, new Date(world.now))
    if ("refusal" in plan) {
      if (plan.warned) updateOperation(world, plan.warned.id, { repeat_warned: true })
      return fail("refused")
    }
    if (world.operations.some(({ state }) => state === "sent")) {
      throw new Error("A call is sent while an earlier one has no outcome, and may repeat it.")
    }
    const operation = insertOperation(world, plan.operation)
    const { id, kind, amount_cents: cents, target_spg_transaction_id: target } = operation
    own.push(id)
    // The hitch is with the last part, so that the others have gone through.
    const last = cents === rest.cents ? hitch : "accept"
    const reaction =
      last === "die before the reply" || last === "die after the reply" ? "accept" : last
    const verdict = call(world, { kind, cents, target, ours: id }, reaction)
    if (last === "die before the reply") return "died"
    recordAnswer(world, id, {
      from: "reply",
      verdict,
      is_late: verdict.state === "sent",
      is_unsent: false,
    })
    if (verdict.state !== "succeeded") return fail(verdict.state === "sent" ? "unknown" : "refused")
    if (last === "die after the reply") return "died"
    rest = restOf(rest, operation)
  }
  return "made"
}

function record(world: World, { order }: PaymentFacts, intents: RecordIntent[]): boolean {
  const trial = { ...world }
  const isWritten = intents.every((intent) => {
    const plan = unlessRefused(() =>
      planRecord(intent, { ...trial, order }, trial.notified, new Date(world.now))
    )
    if (!plan) return false
    for (const { id } of plan.linked) {
      updateOperation(trial, id, { spg_transaction_id: plan.spg_transaction_id })
    }
    if (plan.linked.length > 0) takeRecordFor(trial, plan.spg_transaction_id)
    for (const operation of plan.operations) insertOperation(trial, operation)
    for (const problem of plan.answered) closeProblem(trial, problem, "recorded")
    return true
  })
  if (isWritten) Object.assign(world, trial)
  return isWritten
}

function readPayment(world: World): PaymentFacts {
  advanceNow(world)
  return paymentFactsOf(world.attempt, factsOf(world))
}

function advanceNow(world: World): void {
  for (const { id } of world.operations.filter(({ finished_at }) => !finished_at)) {
    advance(world, operationOf(world, id))
  }
}

function cancelPayment(world: World): void {
  if (!world.medusa.is_payment_canceled) queueCancellation(world)
  changeMedusa(world, { is_payment_canceled: true })
}

function unlessRefused<Result>(rule: () => Result): Result | null {
  try {
    return rule()
  } catch (error) {
    if (error instanceof Error && "type" in error && error.type === "not_allowed") return null
    throw error
  }
}
