import { accountOfAttempt, type Config } from "../../../domain/accounts/config"
import { modeOf } from "../../../domain/accounts/modes"
import type { SibsMovement } from "../../../domain/shared/event-payloads"
import { toEuros } from "../../../domain/shared/money"
import { orderFields } from "../../../domain/shared/order-number"
import { notFound } from "../../../domain/shared/refusals"
import type { MovementKind } from "../../../domain/shared/vocabulary"
import type { SibsMovementListResponse } from "../../../types/lists"
import { numberMovements } from "../db/movements"
import { type Db, type MovementRow, movements } from "../db/rows"
import { type AttemptFilters, narrowToAccounts, selectAttempts } from "./attempts"
import {
  type DateRange,
  inBatches,
  inOrderOf,
  type Paging,
  readPage,
  type Selection,
} from "./paging"

export type MovementFilters = Omit<AttemptFilters, "state" | "created_at" | "paid_at"> & {
  kind?: MovementKind[]
  happened_at?: DateRange
  /** A movement's id, or `start`. */
  after?: string
}

type Joined = MovementRow & {
  joined: Pick<
    SibsMovement,
    | "order_id"
    | "order_display_id"
    | "reference"
    | "transaction_id"
    | "merchant_transaction_id"
    | "operation_transaction_id"
    | "operation_merchant_transaction_id"
  >
}

// An operation that was recorded by hand has a merchant id too, which SIBS has never seen.
const JOINED = `(
  select json_build_object(
    'order_id', r.order_id, 'order_display_id', r.order_display_id, 'reference', t.reference,
    'transaction_id', t.spg_transaction_id, 'merchant_transaction_id', t.merchant_transaction_id,
    'operation_transaction_id', o.spg_transaction_id,
    'operation_merchant_transaction_id',
      case when o.sent_at is not null then o.merchant_transaction_id end)
    from sibs_transaction t
    left join sibs_payment_request r on r.id = t.request_id
    left join sibs_operation o on o.id = sibs_movement.operation_id
   where t.id = sibs_movement.transaction_id) as joined`

export async function listMovements(
  db: Db,
  config: Config,
  query: MovementFilters & Paging
): Promise<SibsMovementListResponse> {
  const { ids, page } = await readPage(db, await selectMovements(db, config, query), query)
  return { movements: await readMovements(db, config, ids), ...page }
}

/** A filter that is refused throws here, before any of the file is sent. */
export async function exportMovements(
  db: Db,
  config: Config,
  filters: MovementFilters
): Promise<AsyncGenerator<SibsMovement[]>> {
  const selection = await selectMovements(db, config, filters)
  return inBatches(selection, movements(db), (ids) => readMovements(db, config, ids))
}

async function selectMovements(
  db: Db,
  config: Config,
  filters: MovementFilters
): Promise<Selection> {
  const { q, matches, order_id, transaction_id, kind, method, happened_at = {}, after } = filters
  await numberMovements(db)
  // A row is shown only once it has its number, or a reader could go on from it and miss another.
  const rows = movements(db).whereNotNull("sequence")
  if (q || order_id || transaction_id) {
    const payments = await selectAttempts(db, config, { q, matches, order_id, transaction_id })
    rows.whereIn("transaction_id", await payments.rows.pluck("id"))
  }
  narrowToAccounts(rows, config, filters)

  const among = { kind, method }
  if (!after) return { rows, among, during: { happened_at } }
  const sequence = { $gt: after === "start" ? 0 : await sequenceOf(db, after) }
  return { rows, among, during: { sequence, happened_at }, isOldestFirst: true }
}

async function sequenceOf(db: Db, id: string): Promise<number> {
  const row = await movements(db).where({ id }).first("sequence")
  if (!row?.sequence) throw notFound("No SIBS movement has this id.")
  return row.sequence
}

export async function readMovements(
  db: Db,
  config: Config,
  ids: string[]
): Promise<SibsMovement[]> {
  const rows = await movements(db).whereIn("id", ids).select<Joined[]>("*", db.raw(JOINED))
  return inOrderOf(ids, rows).map((row) => {
    const account = accountOfAttempt(config, row)
    return {
      id: row.id,
      happened_at: row.happened_at.toISOString(),
      date_source: row.date_source,
      kind: row.kind,
      amount: toEuros(row.amount_cents),
      currency_code: row.currency_code,
      method: row.method,
      ...row.joined,
      ...orderFields(row.joined),
      sibs_transaction_id: row.transaction_id,
      reverses_id: row.reverses_id,
      account_id: account.id,
      account_name: account.name,
      mode: modeOf(config, row.account_id),
      created_at: row.created_at.toISOString(),
    }
  })
}
