import { isDeepStrictEqual } from "node:util"

import { heldCents, operationsOn } from "../operations/operations"
import { forgiveACent } from "../shared/money"
import type { Attempt, NewProblem, Operation, Problem } from "../shared/records"
import { providerIdOf } from "../shared/vocabulary"
import {
  type Collection,
  type Facts,
  type MedusaRecord,
  type Order,
  type Payment,
  paymentOf,
} from "./facts"
import {
  type ApplyStep,
  idToCome,
  isLedgerStep,
  type LedgerStep,
  type MedusaStep,
  type Step,
} from "./steps"

/** The facts as they will be once a step is carried out, so that the next rule can go by them. */
export function factsAfter<Known extends Facts>(facts: Known, step: Step, now: Date): Known {
  if (isLedgerStep(step)) return { ...facts, ...ledgerAfter(facts, step, now) }
  if (facts.order) return { ...facts, order: orderAfter(facts.order, step) }

  const collection = facts.cart?.collection
  if (!collection || step.type === "return_credit") return facts
  const sessions = collection.sessions.map((session) => ({ ...session, status: "pending" }))
  const payments = collection.payments.map((payment) => ({
    ...payment,
    session_id: step.type === "replace_session" ? "" : payment.session_id,
    ...(step.type === "void_payment" &&
      step.id === payment.id && { is_canceled: true, records: [] }),
  }))
  return { ...facts, cart: { ...facts.cart, collection: { ...collection, sessions, payments } } }
}

/** Lets a rule say what should be, without first asking whether it is so already. */
export function isDone(facts: Facts, step: Step): boolean {
  const has = (row: object | undefined, changes: object): boolean =>
    isDeepStrictEqual(row, { ...row, ...changes })

  switch (step.type) {
    case "update_request":
      return has(
        facts.requests.find(({ id }) => id === step.id),
        step.changes
      )
    case "update_attempt":
      return has(
        facts.attempts.find(({ id }) => id === step.id),
        step.changes
      )
    case "clear":
      return findProblem(facts, step)?.status !== "open"
    case "raise": {
      const known = findProblem(facts, keyOf(step.problem))
      const detail: unknown = JSON.parse(JSON.stringify(step.problem.detail))
      if (known?.status === "open") return isDeepStrictEqual(known.detail, detail)
      return known !== undefined && !opensAgain(known, step.problem)
    }
    default:
      return false
  }
}

type ProblemKey = Pick<Problem, "subject_id" | "kind">

export function findProblem<Row extends ProblemKey>(
  { problems }: { problems: readonly Row[] },
  key: ProblemKey
): Row | undefined {
  return problems.find(({ subject_id, kind }) => subject_id === key.subject_id && kind === key.kind)
}

/** Money that was attached or placed comes back if its new order could not take it after all. */
export function opensAgain({ resolution }: Problem, { reopens }: NewProblem): boolean {
  return reopens ? resolution !== "dismissed" : resolution === "attached" || resolution === "placed"
}

export function raises(step: Step, { subject_id, kind }: ProblemKey): boolean {
  return step.type === "raise" && isDeepStrictEqual(keyOf(step.problem), { subject_id, kind })
}

function keyOf({ kind, subjectId, attempt }: NewProblem): ProblemKey {
  return { kind, subject_id: subjectId ?? attempt?.id ?? "" }
}

function ledgerAfter(facts: Facts, step: LedgerStep, now: Date): Partial<Facts> {
  const change = ({ id }: { id: string }, changes: Partial<Attempt>): Partial<Facts> => ({
    attempts: patch(facts.attempts, id, (attempt) => ({ ...attempt, ...changes })),
  })
  const without = (key: ProblemKey): Problem[] =>
    facts.problems.filter((problem) => problem !== findProblem(facts, key))

  switch (step.type) {
    case "update_request": {
      const [first = facts.requests[0], ...others] = patch(facts.requests, step.id, (request) => ({
        ...request,
        ...step.changes,
      }))
      return { requests: [first, ...others] }
    }
    case "update_attempt":
      return change(step, step.changes)
    case "recheck":
      return change(step.attempt, { woken_by: "poll" })
    case "end_attempt":
      return change(step.attempt, {
        state: "failed",
        reason: "canceled",
        announced_state: "failed",
        moved_at: now,
      })
    case "withdraw":
    case "release":
      return { operations: [...facts.operations, cancellationOf(step.attempt, facts, now)] }
    case "raise": {
      const key = keyOf(step.problem)
      const opened: Problem = {
        ...key,
        id: findProblem(facts, key)?.id ?? "",
        status: "open",
        resolution: null,
        detail: JSON.parse(JSON.stringify(step.problem.detail)) as Problem["detail"],
        transaction_id: step.problem.attempt?.id ?? null,
        order_id: facts.order?.id ?? null,
        log: { entries: [] },
      }
      return { problems: [...without(key), opened] }
    }
    case "clear":
      return { problems: without(step) }
    case "announce":
    case "owe_email":
      return {}
  }
}

function cancellationOf(attempt: Attempt, { operations }: Facts, now: Date): Operation {
  return {
    id: "",
    transaction_id: attempt.id,
    kind: "cancellation",
    state: "queued",
    amount_cents: heldCents(attempt, operationsOn(attempt, operations)) || attempt.amount_cents,
    merchant_transaction_id: "",
    spg_transaction_id: null,
    target_spg_transaction_id: attempt.spg_transaction_id ?? "",
    refusal: null,
    requested_by: null,
    note: null,
    problem_id: null,
    replaces_id: null,
    keeps_debt: false,
    sent_at: null,
    outcome_was_late: false,
    repeat_warned: false,
    doubted_at: null,
    denied_at: null,
    origin_record_id: null,
    record_id: null,
    record_claimed_at: null,
    finished_at: null,
    failures: 0,
    last_error: null,
    created_at: now,
  }
}

function orderAfter(order: Order, step: MedusaStep): Order {
  const withCollection = (id: string, change: (old: Collection) => Collection): Order => ({
    ...order,
    collections: patch(order.collections, id, change),
  })

  switch (step.type) {
    case "apply":
      return orderWithMoney(order, step)
    case "resize_collection":
      return withCollection(step.id, (old) => ({ ...old, amount_cents: step.amount_cents }))
    case "delete_session": {
      const collections = order.collections.map((old) => ({
        ...old,
        sessions: old.sessions.filter(({ id }) => id !== step.id),
      }))
      return { ...order, collections }
    }
    case "cancel_collection":
      return withCollection(step.id, (old) => ({
        ...old,
        status: "canceled",
        payments: old.payments.map((payment) => ({ ...payment, is_canceled: true })),
      }))
    case "discard_record":
      return withPayment(order, step.record.payment_id, (payment) => ({
        ...payment,
        records: payment.records.filter(({ id }) => id !== step.record.id),
      }))
    case "enter_record":
      return orderWithEntry(order, step.record, step.credit_cents)
    case "remove_entry":
    case "offset_entry": {
      const { id, amount_cents, dropped_from } = step.entry
      const rest = { ...order, entries: order.entries.filter((entry) => entry.id !== id) }
      // The other kind of entry that is removed is one that the summary never counted.
      return dropped_from
        ? { ...rest, unpaid_cents: order.unpaid_cents + amount_cents }
        : { ...rest, uncounted_cents: 0 }
    }
    case "cancel_change":
      return { ...order, open_change: null }
    default:
      return order
  }
}

function orderWithMoney(order: Order, step: ApplyStep): Order {
  const { attempt } = step
  const { amount_cents } = attempt
  const begun = paymentOf(attempt, order)
  const payment: Payment = begun ?? {
    id: idToCome("payment", attempt),
    session_id: step.session_id ?? idToCome("session", attempt),
    provider_id: providerIdOf(attempt.method),
    unentered_cents: amount_cents,
    is_canceled: false,
    records: [],
  }
  const id = step.collection_id ?? idToCome("collection", attempt)
  const made = {
    id,
    status: "awaiting",
    amount_cents: step.collection_cents,
    sessions: [],
    payments: [],
  }
  const collections = patch(
    [...order.collections, ...(step.collection_id ? [] : [made])],
    id,
    (old) => (begun ? old : { ...old, payments: [...old.payments, payment] })
  )
  if (attempt.outcome !== "taken" || payment.unentered_cents === 0) return { ...order, collections }

  const capture: MedusaRecord = {
    id: "",
    kind: "capture",
    payment_id: payment.id,
    amount: "",
    amount_cents,
    age_ms: 0,
    created_by: null,
    idempotency_key: null,
    remarks: {},
    operation_id: null,
    is_pending: false,
    is_entered: false,
  }
  const captured = withPayment({ ...order, collections }, payment.id, (old) => ({
    ...old,
    records: [capture, ...old.records.filter(({ kind }) => kind === "refund")],
  }))
  return orderWithEntry(captured, capture, 0)
}

function orderWithEntry(order: Order, record: MedusaRecord, creditCents: number): Order {
  const cents = record.kind === "capture" ? record.amount_cents : -record.amount_cents
  const entered = withPayment(order, record.payment_id, (payment) => ({
    ...payment,
    unentered_cents: Math.max(0, payment.unentered_cents - Math.max(0, cents)),
    records: patch(payment.records, record.id, (old) => ({ ...old, is_entered: true })),
  }))
  const unpaid_cents = forgiveACent(order.unpaid_cents - cents - creditCents)
  return { ...entered, unpaid_cents, ...(cents > 0 && { returning_cents: 0 }) }
}

function withPayment(order: Order, id: string, change: (old: Payment) => Payment): Order {
  const collections = order.collections.map((collection) => ({
    ...collection,
    payments: patch(collection.payments, id, change),
  }))
  return { ...order, collections }
}

function patch<Row extends { id: string }>(
  rows: readonly Row[],
  id: string,
  change: (old: Row) => Row
): Row[] {
  return rows.map((row) => (row.id === id ? change(row) : row))
}
