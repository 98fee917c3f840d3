import type { Knex } from "@medusajs/framework/mikro-orm/knex"
import type { InferTypeOf } from "@medusajs/framework/types"

import type { Amounts } from "../../../domain/carts/obstacles"
import type { PromotionRevert } from "../../../domain/orders/giving-back"
import type { ProblemDetail } from "../../../domain/problems/problems"
import type { SibsSavedCard } from "../../../domain/saved-methods/payloads"
import type { LogEntry } from "../../../domain/shared/records"
import { wakeOnCommit } from "./wakes"
import type * as models from "../models"

/** The pool, or a database transaction. */
export type Db = Knex

export type CredentialsRow = InferTypeOf<typeof models.SibsAccount>
export type AnnouncementRow = InferTypeOf<typeof models.SibsAnnouncement>
export type EmailRow = InferTypeOf<typeof models.SibsEmail>
export type HistoryRow = InferTypeOf<typeof models.SibsHistoryEntry>
export type IdempotencyKeyRow = InferTypeOf<typeof models.SibsIdempotencyKey>
export type LookupRow = InferTypeOf<typeof models.SibsLookup>
export type LookupEntryRow = InferTypeOf<typeof models.SibsLookupEntry>
export type MovementRow = InferTypeOf<typeof models.SibsMovement>
export type NotificationRow = InferTypeOf<typeof models.SibsNotification>
export type OperationRow = InferTypeOf<typeof models.SibsOperation>
export type OutsideOperationRow = InferTypeOf<typeof models.SibsOutsideOperation>
export type RequestRow = InferTypeOf<typeof models.SibsPaymentRequest>
export type SignalRow = InferTypeOf<typeof models.SibsSignal>
export type AttemptRow = InferTypeOf<typeof models.SibsTransaction>
export type WebhookKeyRow = InferTypeOf<typeof models.SibsWebhookKey>
export type CartCopyRow = { id: string; cart_id: string; contents: unknown; needs: Amounts }
export type ProblemRow = Omit<InferTypeOf<typeof models.SibsProblem>, "detail" | "log"> & {
  detail: ProblemDetail
  log: { entries: LogEntry[] }
}
export type SavedMethodRow = Omit<InferTypeOf<typeof models.SibsPaymentMethod>, "card"> & {
  card: SibsSavedCard | null
}

type Rows<Row extends object> = Knex.QueryBuilder<Row, Row[]>

const WRITES_DUE_TIME = /^(insert|update) .*"due_at"( =|,|\))/s

/** A write of `due_at` wakes the workers. If that time is still to come, it costs one idle sweep. */
function table<Row extends object>(name: string): (db: Db) => Rows<Row> {
  return (db) =>
    db<Row, Row[]>(name)
      // Medusa's indexes all end in `deleted_at IS NULL`, so a query must say so too to use them.
      .whereNull(`${name}.deleted_at`)
      .on("query-response", (changed: unknown, { sql }: Knex.Sql) => {
        if (changed !== 0 && WRITES_DUE_TIME.test(sql)) wakeOnCommit(db)
      })
}

export const accounts = table<CredentialsRow>("sibs_account")
export const announcements = table<AnnouncementRow>("sibs_announcement")
export const cartCopies = table<CartCopyRow>("sibs_cart_copy")
export const emails = table<EmailRow>("sibs_email")
export const erasedOrders = table<{ id: string }>("sibs_erased_order")
export const history = table<HistoryRow>("sibs_history_entry")
export const idempotencyKeys = table<IdempotencyKeyRow>("sibs_idempotency_key")
export const lookups = table<LookupRow>("sibs_lookup")
export const lookupEntries = table<LookupEntryRow>("sibs_lookup_entry")
export const movements = table<MovementRow>("sibs_movement")
export const notifications = table<NotificationRow>("sibs_notification")
export const operations = table<OperationRow>("sibs_operation")
export const outsideOperations = table<OutsideOperationRow>("sibs_outside_operation")
export const problems = table<ProblemRow>("sibs_problem")
export const promotionReverts = table<PromotionRevert>("sibs_promotion_revert")
export const requests = table<RequestRow>("sibs_payment_request")
export const savedMethods = table<SavedMethodRow>("sibs_payment_method")
export const counters = table<SignalRow>("sibs_signal")
export const attempts = table<AttemptRow>("sibs_transaction")
export const webhookKeys = table<WebhookKeyRow>("sibs_webhook_key")

export async function rawRows<Row>(
  db: Db,
  sql: string,
  bindings: Knex.ValueDict = {}
): Promise<Row[]> {
  const result = await db.raw<{ rows: Row[] }>(sql, bindings)
  return result.rows
}

/** For a row that must exist: we never delete one that another refers to. */
export function existing<Row>(row: Row | undefined): Row {
  if (!row) throw new Error("A row of the SIBS ledger is missing.")
  return row
}

export async function one<Row>(query: PromiseLike<Row[]>): Promise<Row> {
  return existing((await query)[0])
}

/**
 * Gives each row its own changes, in one statement. In `otherwise`, which takes the place of a
 * column's change, `stored` is the row as it was and `changed` the row with its changes.
 */
export async function updateEach<Row>(
  db: Db,
  table: string,
  changes: readonly (readonly [id: string, changes: object])[],
  { otherwise = {}, where = "true" }: { otherwise?: Record<string, string>; where?: string } = {}
): Promise<Row[]> {
  if (changes.length === 0) return []
  const named = changes.flatMap(([, columns]) => Object.keys(columns))
  const values = {
    ...Object.fromEntries(named.map((column) => [column, `changed."${column}"`])),
    updated_at: "now()",
    ...otherwise,
  }
  return rawRows<Row>(
    db,
    `update :table: as stored set ("${Object.keys(values).join('", "')}") =
            (select ${Object.values(values).join(", ")}
               from jsonb_populate_record(stored, each.changes) as changed)
       from jsonb_each(:changes) as each (id, changes)
      where stored.id = each.id and stored.id = any(:ids) and ${where}
      returning stored.*`,
    { table, changes: JSON.stringify(Object.fromEntries(changes)), ids: changes.map(([id]) => id) }
  )
}
