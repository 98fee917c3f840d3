// A model of Medusa's order, written from Medusa's workflows and not from the plan's own forecast.
import type { Order, RecordKind } from "../src/domain/orders/facts"
import type { MedusaStep } from "../src/domain/orders/steps"
import { providerIdOf } from "../src/domain/shared/vocabulary"
import { type Medusa, newId, newRecord, patch, sum, type World } from "./world"

export function recordedCents({ records }: Medusa, kind: RecordKind, isEntered = false): number {
  return sum(
    records,
    (one) => one.kind === kind && (one.is_entered || !isEntered) && one.amount_cents
  )
}

/** What the order's transactions come to. */
export function enteredCents(medusa: Medusa): number {
  return recordedCents(medusa, "capture", true) - recordedCents(medusa, "refund", true)
}

export function readOrder({ medusa, sibs, now }: World): Order {
  const payment = {
    id: "payment",
    session_id: "session",
    provider_id: providerIdOf("mbway"),
    unentered_cents: sibs.cents - recordedCents(medusa, "capture", true),
    is_canceled: medusa.is_payment_canceled,
    records: medusa.records.map((one) => ({ ...one, age_ms: now - one.at })),
  }
  return {
    id: "order",
    display_id: 1,
    number: "1",
    status: medusa.status,
    version: 1,
    currency_code: "eur",
    region_id: null,
    sales_channel_id: null,
    unpaid_cents: medusa.total - enteredCents(medusa),
    returning_cents: 0,
    is_empty: false,
    uncounted_cents: 0,
    is_fulfilled: false,
    collections: [{ ...medusa.collection, id: "collection", sessions: [], payments: [payment] }],
    entries: [],
    credited_ids: medusa.credited_ids,
    open_change: null,
  }
}

export function changeMedusa(world: World, changes: Partial<Medusa>): void {
  world.medusa = { ...world.medusa, ...changes }
}

/** The payment module's own checks. Null where they refuse. */
export function addRecord(
  world: World,
  kind: RecordKind,
  cents: number,
  operation_id: string | null
): string | null {
  const { medusa, sibs } = world
  const captured = recordedCents(medusa, "capture")
  const room =
    kind === "refund"
      ? captured - recordedCents(medusa, "refund")
      : medusa.is_payment_canceled
        ? 0
        : sibs.cents - captured
  if (cents > room) return null
  const record = newRecord(newId(world, "record"), kind, cents, world.now)
  const is_pending = kind === "refund" ? operation_id === null : null
  changeMedusa(world, { records: [...medusa.records, { ...record, operation_id, is_pending }] })
  return record.id
}

export function changeRecord(
  world: World,
  id: string,
  changes: Partial<Medusa["records"][number]>
): void {
  changeMedusa(world, { records: patch(world.medusa.records, id, changes) })
}

export function dropRecord(world: World, id: string): void {
  changeMedusa(world, { records: world.medusa.records.filter((one) => one.id !== id) })
  recount(world)
}

export function enter(world: World, id: string, creditCents: number): void {
  changeRecord(world, id, { is_entered: true })
  changeMedusa(world, { total: world.medusa.total - creditCents })
  recount(world)
}

function recount(world: World): void {
  const { collection } = world.medusa
  const isWhole = recordedCents(world.medusa, "capture") >= collection.amount_cents
  if (collection.status === "canceled") return
  changeMedusa(world, {
    collection: { ...collection, status: isWhole ? "completed" : "authorized" },
  })
}

export function setCollection(world: World, changes: Partial<Medusa["collection"]>): void {
  changeMedusa(world, { collection: { ...world.medusa.collection, ...changes } })
}

/** The steps of our plans that change Medusa. */
export function carryOutInMedusa(world: World, step: MedusaStep): void {
  switch (step.type) {
    case "discard_record":
      return dropRecord(world, step.record.id)
    case "enter_record":
      return enter(world, step.record.id, step.credit_cents)
    case "resize_collection":
      return setCollection(world, {
        amount_cents: step.amount_cents,
        ...(step.is_captured !== undefined && {
          status: step.is_captured ? "completed" : "authorized",
        }),
      })
    case "cancel_collection":
      return setCollection(world, { status: "canceled" })
    case "give_back":
      return
    default:
      throw new Error(`The model of Medusa has no step ${step.type}.`)
  }
}
