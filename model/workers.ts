// The workers: each step reads the world, asks the product's rules, and stores what they say.
import { writesOfMove } from "../src/domain/attempts/attempts"
import { planAnswer } from "../src/domain/attempts/plan-answer"
import type { Report } from "../src/domain/attempts/report"
import { nextLookAtOperation } from "../src/domain/attempts/schedule"
import { planOperationNotice } from "../src/domain/operations/answers"
import { planOutsideOperation } from "../src/domain/operations/manual-records"
import { moveAfter } from "../src/domain/operations/operations"
import { planOperation } from "../src/domain/operations/plan-operation"
import { findProblem } from "../src/domain/orders/effects"
import { planSettlement } from "../src/domain/orders/plan"
import { isLedgerStep } from "../src/domain/orders/steps"
import { HOUR, MINUTE, SECOND } from "../src/domain/shared/time"
import { readReport } from "../src/spg/report"
import {
  closeProblem,
  commit,
  factsOf,
  operationOf,
  raiseProblem,
  recordAnswer,
  updateOperation,
} from "./ledger"
import { addRecord, carryOutInMedusa, changeMedusa, setCollection } from "./medusa"
import { call, statusOf, takeRecordFor } from "./sibs"
import type { Notice, QueuedOperation, SibsOperation, World } from "./world"

const MOST_STEPS = 60
const REVERSAL: Report = { ...readReport({}), outcome: "declined", word: "Declined" }

/** Takes so many steps, or all that there are. Time jumps whenever nothing is due. */
export function work(world: World, steps = Infinity): void {
  for (let taken = 0; taken < steps && step(world, steps !== Infinity); taken++) {
    if (taken > MOST_STEPS) throw new Error("The workers never come to rest.")
  }
}

/** With `dies`, a worker gets only as far as its first change to Medusa. */
function step(world: World, dies: boolean): boolean {
  const [notice, ...later] = world.inbox
  if (notice) {
    world.inbox = later
    receive(world, notice)
    return true
  }
  // Once the merchant has been asked, more questions to Status change nothing.
  const isAsked = ({ id, state, due }: QueuedOperation): boolean =>
    state === "sent" &&
    (due ?? 0) > world.now &&
    findProblem(world, { kind: "operation_unconfirmed", subject_id: id })?.status === "open"
  const waiting = world.operations.filter((one) => one.due !== null && !isAsked(one))
  const due = waiting.find((one) => (one.due ?? 0) <= world.now)
  // An order's next look can be days off, and only a move of its own lets days pass.
  const isOrderDue = (within: number): boolean =>
    world.orderDue !== null && world.orderDue <= world.now + within

  if (due) advance(world, due, dies)
  else if (isOrderDue(0) && (dies || waiting.length === 0)) settle(world, dies)
  else if (waiting.length > 0 || isOrderDue(HOUR)) world.now += HOUR + MINUTE
  else return false
  return true
}

function receive(world: World, notice: Notice): void {
  const now = new Date(world.now)
  if (notice.about === "payment") {
    const answer = { report: REVERSAL, askedAt: now, terminal_id: "", paid_at: null }
    const plan = planAnswer(world.attempt, [], answer, { now, jitter: 0 })
    world.attempt = { ...world.attempt, ...plan.changes }
    if (plan.news) world.orderDue = world.now
    return
  }
  const made = world.sibs.operations.find(({ id }) => id === notice.id)
  if (!made) return
  if (!made.ours) return receiveOutside(world, made, notice)
  const report = {
    succeeded: made.state === "succeeded",
    outcome: made.state === "declined" ? "declined" : "waiting",
  } as const
  const changes = planOperationNotice(operationOf(world, made.ours), report, now)
  if (changes) updateOperation(world, made.ours, { ...changes, due: world.now })
}

function receiveOutside(
  world: World,
  { id, kind, cents, target }: SibsOperation,
  { is_named, at }: Notice & { about: "operation" }
): void {
  const made = {
    id,
    account_id: "",
    spg_transaction_id: id,
    kind,
    amount_cents: cents,
    original_spg_transaction_id: is_named ? target : null,
    merchant_transaction_id: null,
    occurred_at: at,
    failures: 0,
    created_at: at,
  }
  world.notified = [...world.notified, made]
  // The terminal has other payments, so one that is not named could be any.
  const plan = planOutsideOperation(made, { payments: [world], is_named, is_complete: is_named })
  if (plan.type === "link") {
    for (const row of plan.operations) updateOperation(world, row.id, { spg_transaction_id: id })
    takeRecordFor(world, id)
  } else if (plan.type === "ask") {
    for (const row of is_named ? world.operations : []) {
      closeProblem(world, { kind: "changed_at_sibs", subject_id: row.id })
    }
    const detail = { ...plan.detail, likely: is_named ? undefined : [] }
    raiseProblem(world, {
      kind: "changed_at_sibs",
      subjectId: id,
      detail,
      attempt: is_named ? world.attempt : null,
    })
  }
}

export function advance(world: World, operation: QueuedOperation, dies = false): void {
  const { id, kind, state, amount_cents: cents, target_spg_transaction_id: target } = operation
  if (state === "queued") {
    updateOperation(world, id, { state: "sent", sent_at: new Date(world.now) })
    const verdict = call(world, { kind, cents, target, ours: id }, world.nextRelease)
    world.nextRelease = "accept"
    recordAnswer(world, id, { from: "queue", verdict })
    if (operationOf(world, id).state === "sent") updateOperation(world, id, { due: world.now })
  } else if (state === "sent" || operation.finished_at) {
    recordAnswer(world, id, {
      from: "status",
      verdict: statusOf(world, operation),
      is_notified_denied: false,
    })
  } else {
    finish(world, operation, dies)
  }
}

function finish(world: World, operation: QueuedOperation, dies: boolean): void {
  const { id, kind, amount_cents } = operation
  const now = new Date(world.now)
  for (const next of planOperation({ ...factsOf(world), operation, attempt: world.attempt }, now)) {
    switch (next.type) {
      case "wait":
        return updateOperation(world, id, { due: world.now + SECOND })
      case "finish": {
        const due = operation.sent_at && nextLookAtOperation(now, now)
        updateOperation(world, id, {
          record_id: next.record_id,
          finished_at: now,
          failures: 0,
          due: due && +due,
        })
        const move = operation.state === "succeeded" && moveAfter(world.attempt, world.operations)
        const writes = move && writesOfMove(world.attempt, move, now)
        if (writes) world.attempt = { ...world.attempt, ...writes.changes }
        closeProblem(world, { kind: "operation_unconfirmed", subject_id: id })
        closeProblem(world, { kind: "apply_failed", subject_id: id })
        // What Medusa would not record is tried again for ever, and can succeed only after a change.
        for (const stuck of world.operations.filter(
          (one) => !one.finished_at && one.due === null
        )) {
          updateOperation(world, stuck.id, { due: world.now })
        }
        world.orderDue = world.now
        return
      }
      case "write_record": {
        for (const each of next.unbinds) updateOperation(world, each, { record_id: null })
        const record_id = kind === "cancellation" ? null : addRecord(world, kind, amount_cents, id)
        if (!record_id) {
          raiseProblem(world, {
            kind: "apply_failed",
            subjectId: id,
            detail: {},
            attempt: world.attempt,
          })
          return updateOperation(world, id, { due: null })
        }
        updateOperation(world, id, { record_id })
        break
      }
      case "reopen_payment":
        changeMedusa(world, { is_payment_canceled: false })
        break
      case "cancel_payment":
        changeMedusa(world, { is_payment_canceled: true })
        setCollection(world, { status: "canceled" })
        break
      default:
        carryOutInMedusa(world, next)
    }
    if (dies) return
  }
}

function settle(world: World, dies: boolean): void {
  const { steps, next } = planSettlement(factsOf(world), new Date(world.now))
  for (const each of steps) {
    if (isLedgerStep(each)) commit(world, each)
    else carryOutInMedusa(world, each)
    if (dies && !isLedgerStep(each)) return
  }
  world.orderDue = next && +next
}
