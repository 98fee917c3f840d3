// One payment, from the moment that it is made or held: SIBS' books, Medusa's order and our rows.
import { held, onOrder, paid, settled } from "../src/domain/orders/__tests__/builders"
import type { MedusaRecord, RecordKind } from "../src/domain/orders/facts"
import type {
  Attempt,
  Operation,
  OutsideOperation,
  PaymentRequest,
  Problem,
} from "../src/domain/shared/records"
import type { OperationKind } from "../src/domain/shared/vocabulary"

/** Medusa forgives a cent, which would hide a difference of one smaller unit. */
export const UNIT = 100

export type SibsOperation = {
  id: string
  kind: OperationKind
  cents: number
  at: number
  /** The payment, or the capture that a refund draws on. */
  target: string
  state: "pending" | "succeeded" | "declined"
  /** The id of our operation. Null for one from the Backoffice. */
  ours: string | null
  /** Neither a notification nor the merchant has told us of it. */
  is_untold: boolean
  is_recorded_by_hand?: boolean
}

export type Sibs = {
  is_hold: boolean
  cents: number
  is_reversed: boolean
  operations: SibsOperation[]
}

/** How SIBS takes a call. After `lose` it has acted, and after `drop` it has never heard of it. */
export type Reaction = "accept" | "refuse" | "pend" | "lose" | "drop"

export type Notice =
  { about: "payment" } | { about: "operation"; id: string; is_named: boolean; at: Date }

export type Medusa = {
  status: "pending" | "canceled" | "completed"
  /** With edits and credit lines. */
  total: number
  collection: { status: string; amount_cents: number }
  is_payment_canceled: boolean
  records: (Omit<MedusaRecord, "age_ms"> & { at: number })[]
  credited_ids: string[]
}

export type QueuedOperation = Operation & { due: number | null }

/** Rows and lists are replaced and never changed, so that a shallow copy is a whole one. */
export type World = {
  now: number
  ids: number
  sibs: Sibs
  inbox: Notice[]
  medusa: Medusa
  request: PaymentRequest
  attempt: Attempt
  operations: QueuedOperation[]
  problems: Problem[]
  notified: OutsideOperation[]
  orderDue: number | null
  isEdited: boolean
  /** How SIBS takes the next release that a worker sends. */
  nextRelease: Reaction
  /** The most that the merchant has asked to have refunded, and the least that was promised. */
  asked: number
  promised: number
  /** Refunds that SIBS made after it had declined them, which nobody could foresee. */
  relented: number
}

export type Start = { is_hold: boolean; units: number; surplus: number }

export function worldAt({ is_hold, units, surplus }: Start): World {
  const cents = units * UNIT
  const attempt = onOrder(is_hold ? held(cents) : paid(cents))
  const now = attempt.created_at.getTime()
  const overpaid = {
    kind: "overpaid",
    subject_id: attempt.id,
    detail: { amount_cents: surplus * UNIT, is_hold },
  } as const
  return {
    now,
    ids: 0,
    sibs: { is_hold, cents, is_reversed: false, operations: [] },
    inbox: [],
    medusa: {
      status: "pending",
      total: cents - surplus * UNIT,
      collection: { status: is_hold ? "authorized" : "completed", amount_cents: cents },
      is_payment_canceled: false,
      records: is_hold
        ? []
        : [{ ...newRecord("purchase", "capture", cents, now), is_entered: true }],
      credited_ids: [],
    },
    request: settled({ is_order_unpaid: is_hold }),
    attempt,
    operations: [],
    problems: surplus > 0 ? [newProblem("surplus", overpaid, attempt.id)] : [],
    notified: [],
    orderDue: null,
    isEdited: false,
    nextRelease: "accept",
    asked: 0,
    promised: 0,
    relented: 0,
  }
}

export function newId(world: World, prefix: string): string {
  return `${prefix} ${++world.ids}`
}

export function isNewer(id: string, than: string): boolean {
  return Number(id.split(" ")[1]) > Number(than.split(" ")[1])
}

export function newRecord(
  id: string,
  kind: RecordKind,
  cents: number,
  at: number
): Medusa["records"][number] {
  return {
    id,
    kind,
    payment_id: "payment",
    amount: String(cents / 100),
    amount_cents: cents,
    at,
    created_by: null,
    idempotency_key: null,
    remarks: {},
    operation_id: null,
    is_pending: kind === "refund" ? false : null,
    is_entered: false,
  }
}

export function newProblem(
  id: string,
  about: Pick<Problem, "kind" | "subject_id" | "detail">,
  transaction_id: string | null
): Problem {
  return {
    ...about,
    id,
    transaction_id,
    status: "open",
    resolution: null,
    order_id: "order",
    log: { entries: [] },
  }
}

export function patch<Row extends { id: string }>(
  rows: readonly Row[],
  id: string,
  changes: Partial<Row>
): Row[] {
  return rows.map((row) => (row.id === id ? { ...row, ...changes } : row))
}

export function sum<Row>(rows: readonly Row[], centsOf: (row: Row) => number | false): number {
  return rows.reduce((total, row) => total + (centsOf(row) || 0), 0)
}
