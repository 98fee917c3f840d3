// Every cent that SIBS took, holds or returned is on an order, or in the list of problems.
import { STRAY_KINDS } from "../../src/domain/problems/strays"
import { type Case, heldCents, isDisputed, paymentsOf, takenCents, unpaidCents } from "./cases"
import { type MedusaPayment, type MedusaRecord, type Order, type Problem, sum } from "./evidence"

export function* objectionsToPayment(each: Case, orders: Order[]): Iterable<string> {
  const { sibs, order, payment, problems } = each
  if (!order || !payment) {
    const isListed = problems.some(({ kind }) => STRAY_KINDS.includes(kind))
    if (!isListed) yield* unlistedMoney(each, "is on no order")
    return
  }

  if (!isPaidFor(order, sibs.description, orders) && !sibs.attachedTo.includes(order.id)) {
    yield `${sibs.id} was paid for ${sibs.description}, and is on another order.`
  }
  yield* differences(each, payment)
  // A capture that SIBS denied can be sent again, also for an order that is complete.
  const isToCapture = problems.some(
    ({ kind, is_open, detail }) => kind === "reversed" && is_open && detail.operation === "capture"
  )
  const isComplete = order.status === "completed" && unpaidCents(order) <= 0 && !isToCapture
  if (order.status === "canceled") yield* unlistedMoney(each, "is for a cancelled order")
  else if (payment.is_canceled || isComplete) {
    yield* unlistedMoney(each, "will never be captured", ["cancellation"])
  }
}

/** A completion that was rolled back leaves its attempt, with its order's number, to the next one. */
function isPaidFor(order: Order, description: string | null, orders: Order[]): boolean {
  const number = Number(description?.match(/^#(\d+)$/)?.[1])
  const wasRolledBack =
    number < order.display_id && !orders.some(({ display_id }) => display_id === number)
  return description === order.cart_id || number === order.display_id || wasRolledBack
}

function* differences(each: Case, payment: MedusaPayment): Iterable<string> {
  const { sibs, problems } = each
  const shown = (kind: MedusaRecord["kind"]): number =>
    sum(
      payment.records.filter((record) => record.kind === kind && !isQuestioned(record, each)),
      ({ cents }) => cents
    )
  if (payment.cents !== sibs.amountCents) {
    yield `Medusa shows a payment of ${payment.cents} cents, and SIBS of ${sibs.amountCents}.`
  }

  if (sibs.state === "declined") {
    const isUndone =
      shown("capture") > 0 ? shown("capture") === shown("refund") : payment.is_canceled
    const isListed = problems.some(({ kind, detail }) => kind === "reversed" && !detail.operation)
    if (!isUndone && !isListed) yield `SIBS took ${sibs.id} back, and no problem says so.`
    return
  }

  for (const kind of ["capture", "refund"] as const) {
    const made = kind === "capture" ? sibs.capturedCents : sibs.refundedCents
    const reversed = problems.filter(
      (one) => one.kind === "reversed" && one.detail.operation === kind
    )
    const expected = made - listedAtSibs(each, kind) + sum(reversed, centsOf)
    if (shown(kind) !== expected) {
      yield `Medusa shows ${kind}s of ${shown(kind)} cents, and SIBS and the problems ${expected}.`
    }
  }

  // A capture that SIBS took back still shows, and is listed, or the loop above has objected.
  const isReleased = sibs.releasedCents === sibs.amountCents && shown("capture") === 0
  if (isReleased && !payment.is_canceled && !isDisputed(each)) {
    yield `SIBS has released ${sibs.id}, and Medusa shows it held.`
  }
}

/** A problem asks whether SIBS made it. */
function isQuestioned({ id }: MedusaRecord, { problems, operations }: Case): boolean {
  return problems.some(
    ({ kind, subject_id }) =>
      (kind === "unknown_record" && subject_id === id) ||
      (kind === "operation_unconfirmed" &&
        operations.some((row) => row.id === subject_id && row.record_id === id))
  )
}

/** What was done in the Backoffice, and waits in the list to be recorded. */
function listedAtSibs({ sibs, problems }: Case, kind: MedusaRecord["kind"]): number {
  const listed = sibs.operations.filter(
    (made) => made.kind === kind && problems.some(({ subject_id }) => subject_id === made.id)
  )
  return sum(listed, ({ amountCents }) => amountCents)
}

export function centsOf({ detail }: Problem): number {
  return detail.amount_cents ?? 0
}

/** Money that is the shopper's is listed to the cent: none of it missing, and none of it twice. */
function* unlistedMoney(
  each: Case,
  why: string,
  ways: readonly ("refund" | "cancellation")[] = ["refund", "cancellation"]
): Iterable<string> {
  if (isDisputed(each)) return
  for (const way of ways) {
    const kept = way === "refund" ? takenCents(each.sibs) : heldCents(each.sibs)
    const lists = each.problems.filter(
      ({ kind, detail }) => ["refund_failed", "reversed"].includes(kind) && detail.operation === way
    )
    const listed = sum(lists, (problem) => Math.min(centsOf(problem), kept))
    if (listed === kept) continue
    const has = way === "refund" ? "took" : "holds"
    yield `SIBS ${has} ${kept} cents of ${each.sibs.id}, which ${why}. The problems list ${listed}.`
  }
}

/** Medusa's other figures for an order follow from its captures and refunds. */
export function* objectionsToOrder(order: Order, cases: Case[]): Iterable<string> {
  const own = cases.filter((each) => each.order === order && each.payment)
  const isUnsure = (record: MedusaRecord): boolean => own.some((each) => isQuestioned(record, each))
  const netOf = (records: MedusaRecord[]): number =>
    sum(records, ({ kind, cents }) => (kind === "capture" ? cents : -cents))
  // What a crash makes of another provider's payment is Medusa's affair.
  const counted = paymentsOf(order).flatMap(({ is_sibs, records }) =>
    records.filter((record) => record.is_entered || (is_sibs && !isUnsure(record)))
  )

  const figures = { transactions: order.entered_cents, summary: order.summary_cents }
  for (const [name, cents] of Object.entries(figures)) {
    if (Math.abs(cents - netOf(counted)) > (name === "summary" && counted.length > 1 ? 1 : 0)) {
      yield `The order's ${name}: ${cents} cents. Its captures and refunds: ${netOf(counted)}.`
    }
  }

  for (const { payments, captured_cents, refunded_cents } of order.collections) {
    const records = payments.flatMap((payment) => payment.records)
    if (records.some(isUnsure) || payments.some(({ is_sibs }) => !is_sibs)) continue
    if (captured_cents - refunded_cents !== netOf(records)) {
      yield `A collection shows ${captured_cents - refunded_cents} cents, of ${netOf(records)}.`
    }
  }

  const refunds = own.flatMap(({ sibs }) => sibs.operations)
  const refunded = sum(refunds, ({ kind, state, inBackoffice, amountCents }) =>
    kind === "refund" && state === "succeeded" && !inBackoffice ? amountCents : 0
  )
  if (refunded > order.refund_wish_cents) {
    yield `SIBS refunded ${refunded} cents, of ${order.refund_wish_cents} asked for.`
  }

  const isListed = own.some(({ problems }) => problems.some(({ kind }) => kind === "overpaid"))
  if (own.length > 0 && order.status !== "canceled" && unpaidCents(order) < 0 && !isListed) {
    yield `The order was paid ${-unpaidCents(order)} cents too much, and no problem says so.`
  }
}
