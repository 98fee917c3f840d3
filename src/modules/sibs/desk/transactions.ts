import { MedusaError } from "@medusajs/framework/utils"

import { sumCents, toEuros } from "../../../domain/money"
import { maskPhone } from "../../../domain/phone"
import {
  type Method,
  METHODS,
  TRANSACTION_STATES,
  type TransactionState,
} from "../../../domain/vocabulary"
import type { SibsTransactionListResponse } from "../../../types/lists"
import type { SibsTransaction, SibsTransactionResponse } from "../../../types/transactions"
import {
  type Db,
  one,
  type OperationRow,
  operations,
  type TransactionRow,
  transactions,
} from "../ledger/rows"
import { maskError } from "./masking"
import { type OrderOfTransaction, ordersOfTransactions } from "./orders"
import { type DateRange, inOrderOf, type Paging, readPage, type Selection } from "./paging"
import {
  cleanId,
  readSearch,
  searchTransactions,
  transactionsKnownAs,
  transactionsOfOrders,
} from "./search"
import { readTimeline } from "./timeline"

export type TransactionFilters = {
  q?: string
  order_id?: string[]
  transaction_id?: string[]
  state?: TransactionState[]
  method?: Method[]
  created_at?: DateRange
  paid_at?: DateRange
}

export async function listTransactions(
  db: Db,
  query: TransactionFilters & Paging
): Promise<SibsTransactionListResponse> {
  const { ids, page } = await readPage(db, await selectTransactions(db, query), query)
  return { transactions: await readTransactions(db, ids), ...page }
}

export async function retrieveTransaction(db: Db, id: string): Promise<SibsTransactionResponse> {
  const transaction = await one(readTransactions(db, [await findTransactionId(db, id)]))
  return { transaction: { ...transaction, timeline: await readTimeline(db, transaction.id) } }
}

/** Our id of the transaction that goes by this id, ours or SIBS'. */
export async function findTransactionId(db: Db, id: string): Promise<string> {
  const [found] = await transactionsKnownAs(db, [cleanId(id)])
  if (found) return found
  throw new MedusaError(MedusaError.Types.NOT_FOUND, "No SIBS transaction has this id.")
}

export async function selectTransactions(db: Db, filters: TransactionFilters): Promise<Selection> {
  const { q, order_id, transaction_id, state, method, created_at, paid_at } = filters
  const rows = transactions(db)
  if (q) rows.whereIn("id", await searchTransactions(db, readSearch(q)))
  if (order_id) rows.whereIn("id", await transactionsOfOrders(db, order_id))
  if (transaction_id) rows.whereIn("id", await transactionsKnownAs(db, transaction_id))

  // The two share one index, so a filter on either spells out the other.
  const among =
    state || method ? { state: state ?? TRANSACTION_STATES, method: method ?? METHODS } : {}
  return { rows, among, during: { paid_at, created_at } }
}

export async function readTransactions(db: Db, ids: string[]): Promise<SibsTransaction[]> {
  const [rows, orders, succeeded] = await Promise.all([
    transactions(db).whereIn("id", ids),
    ordersOfTransactions(db, ids),
    operations(db).whereIn("transaction_id", ids).where({ state: "succeeded" }),
  ])
  return inOrderOf(ids, rows).map((row) =>
    present(
      row,
      orders.get(row.id),
      succeeded.filter((operation) => operation.transaction_id === row.id)
    )
  )
}

function present(
  row: TransactionRow,
  order: OrderOfTransaction | undefined,
  succeeded: OperationRow[]
): SibsTransaction {
  return {
    id: row.id,
    transaction_id: row.spg_transaction_id,
    merchant_transaction_id: row.merchant_transaction_id,
    order_id: order?.order_id ?? null,
    order_display_id: order?.order_display_id ?? null,
    method: row.method,
    state: row.state,
    reason: row.reason,
    amount: toEuros(row.amount_cents),
    captured_amount: toEuros(capturedCents(row, succeeded)),
    refunded_amount: toEuros(sumCents(succeeded.filter(({ kind }) => kind === "refund"))),
    currency_code: (row.received_currency ?? "EUR").toLowerCase(),
    entity: row.entity,
    reference: row.reference,
    masked_phone: row.phone && maskPhone(row.phone),
    expires_at: row.deadline.toISOString(),
    paid_at: row.paid_at?.toISOString() ?? null,
    checked_at: row.answered_at?.toISOString() ?? null,
    next_check_at: row.due_at?.toISOString() ?? null,
    last_error: maskError(row.last_error),
    created_at: row.created_at.toISOString(),
  }
}

function capturedCents(row: TransactionRow, succeeded: OperationRow[]): number {
  const captured = sumCents(succeeded.filter(({ kind }) => kind === "capture"))
  if (captured > 0) return captured
  // A payment of the wrong amount is not `paid`, yet SIBS has the money.
  const isTaken = row.state === "paid" || row.outcome === "taken"
  return isTaken ? (row.received_cents ?? row.amount_cents) : 0
}
