import { sumCents } from "../shared/money"
import { isSibsProvider, MANUAL_PROVIDER_ID } from "../shared/vocabulary"
import { heldOn, openCollection, owedCents } from "./debt"
import { type Collection, isAwaitingPayment, type OrderFacts, recordsOf } from "./facts"
import { unpaidWithoutReturns } from "./paid"
import type { Step } from "./steps"

/** Medusa works out an order's payment status by comparing each collection's amount with its money. */
export function* tidyCollections(known: OrderFacts): Iterable<Step> {
  if (known.order.status === "canceled") return
  const mayReadPaid = isAwaitingPayment(known) && owedCents(known.order, known) <= 0
  const order = mayReadPaid
    ? { ...known.order, unpaid_cents: unpaidWithoutReturns(known) }
    : known.order
  const facts = { ...known, order }
  const standing = order.collections.filter(({ status }) => status !== "canceled")
  const isPaidUp = isAwaitingPayment(facts) && owedCents(order, facts) <= 0
  if (isPaidUp) yield* trimToMoney(standing, facts)

  // A hold counts until its release is finished, since SIBS may yet refuse that.
  const atRest = { ...facts, operations: facts.operations.filter((one) => one.finished_at) }
  const owed = owedCents(order, atRest)
  // A return sets the waiting collection to nothing, and Medusa counts that as captured.
  const waiting = openCollection(order)
  if (owed > 0 && waiting?.amount_cents === 0) {
    yield { type: "resize_collection", id: waiting.id, amount_cents: owed }
    return
  }

  const isFull = (one: Collection): boolean => one.amount_cents - capturedIn(one) <= 1
  const readsCaptured = standing.every((one) => isFull(one) && !isRefunded(one))
  const ours = standing.filter(
    (one) =>
      one.payments.some(({ provider_id }) => isSibsProvider(provider_id)) &&
      capturedIn(one) > 0 &&
      heldIn(one, atRest) === 0
  )
  for (const collection of ours) {
    const { id } = collection
    const captured = capturedIn(collection)
    if (owed > 0 && readsCaptured && collection === ours.at(-1)) {
      // No collection asks for the rest, so the order would read as paid.
      yield { type: "resize_collection", id, amount_cents: captured + owed, is_captured: true }
    } else if (
      isFull(collection)
        ? captured - collection.amount_cents > 1
        : !isPaidUp && isRefunded(collection)
    ) {
      // At any other amount, Medusa takes a part that is refunded for the whole.
      yield { type: "resize_collection", id, amount_cents: captured, is_captured: true }
    }
  }
}

/** One that is left waiting keeps a paid order "partially captured", so each asks for what it has. */
function* trimToMoney(standing: Collection[], facts: OrderFacts): Iterable<Step> {
  const { order } = facts
  const hasAnyMoney = standing.some(
    (collection) => capturedIn(collection) + heldIn(collection, facts) > 0
  )

  for (const collection of standing) {
    const { id, payments } = collection
    const captured = capturedIn(collection)
    const held = heldIn(collection, facts)
    // The rest of a hold that the order no longer needs does not count as missing.
    const amount_cents = captured > 0 && order.unpaid_cents <= 0 ? captured : captured + held

    if (amount_cents === 0 && (hasAnyMoney || order.is_empty)) {
      // A collection of nothing counts as captured even when it is cancelled.
      if (collection.amount_cents === 0) yield { type: "resize_collection", id, amount_cents: 1 }
      const promises = payments.filter(
        (one) => one.provider_id === MANUAL_PROVIDER_ID && !one.is_canceled
      )
      yield { type: "cancel_collection", id, payment_ids: promises.map((payment) => payment.id) }
    } else if (collection.amount_cents - amount_cents > 1) {
      yield { type: "resize_collection", id, amount_cents, is_captured: amount_cents === captured }
    }
  }
}

function capturedIn({ payments }: Collection): number {
  const captures = payments.flatMap((payment) => recordsOf(payment, "capture"))
  return sumCents(captures.filter((capture) => capture.is_entered))
}

function isRefunded({ payments }: Collection): boolean {
  return payments.some((payment) => recordsOf(payment, "refund").some((one) => one.is_entered))
}

function heldIn({ payments }: Collection, facts: OrderFacts): number {
  return payments.reduce((total, payment) => total + heldOn(payment, facts), 0)
}
