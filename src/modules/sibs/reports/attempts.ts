import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import { accountOfAttempt, type Config } from "../../../domain/accounts/config"
import { modeOf } from "../../../domain/accounts/modes"
import type { SibsMode } from "../../../domain/accounts/settings"
import { dateOfPurchase } from "../../../domain/operations/movements"
import { figuresOf } from "../../../domain/operations/operations"
import { toEuros } from "../../../domain/shared/money"
import { orderFields } from "../../../domain/shared/order-number"
import { notFound } from "../../../domain/shared/refusals"
import { cleanId } from "../../../domain/shared/text"
import {
  ATTEMPT_STATES,
  type AttemptState,
  type Method,
  METHODS,
} from "../../../domain/shared/vocabulary"
import { maskPhone } from "../../../domain/shopper/phone"
import type { SibsTransactionListResponse } from "../../../types/lists"
import type { SibsTransaction, SibsTransactionResponse } from "../../../types/transactions"
import { type AttemptRow, attempts, type Db, one, type OperationRow, operations } from "../db/rows"
import { maskError } from "./masking"
import { type OrderOfAttempt, ordersOfAttempts } from "./orders"
import {
  type DateRange,
  inBatches,
  inOrderOf,
  type Paging,
  readPage,
  type Selection,
} from "./paging"
import { attemptsKnownAs, attemptsOfOrders, type Search, searchAttempts } from "./search"
import { readTimeline } from "./timeline"

export type AttemptFilters = Search & {
  order_id?: string[]
  transaction_id?: string[]
  state?: AttemptState[]
  method?: Method[]
  mode?: SibsMode[]
  /** Ids of accounts, not of their credentials. */
  account_id?: string[]
  created_at?: DateRange
  paid_at?: DateRange
}

export async function listAttempts(
  db: Db,
  config: Config,
  query: AttemptFilters & Paging
): Promise<SibsTransactionListResponse> {
  const { ids, page } = await readPage(db, await selectAttempts(db, config, query), query)
  return { transactions: await readAttempts(db, config, ids), ...page }
}

export async function exportAttempts(
  db: Db,
  config: Config,
  filters: AttemptFilters
): Promise<AsyncGenerator<SibsTransaction[]>> {
  const selection = await selectAttempts(db, config, filters)
  return inBatches(selection, attempts(db), (ids) => readAttempts(db, config, ids))
}

export async function retrieveAttempt(
  db: Db,
  config: Config,
  id: string
): Promise<SibsTransactionResponse> {
  const transaction = await one(readAttempts(db, config, [await findAttemptId(db, id)]))
  return { transaction: { ...transaction, timeline: await readTimeline(db, transaction.id) } }
}

/** Our id of the transaction that goes by this id, ours or SIBS'. */
export async function findAttemptId(db: Db, id: string): Promise<string> {
  const [found] = await attemptsKnownAs(db, [cleanId(id)])
  if (found) return found
  throw notFound("No SIBS transaction has this id.")
}

export async function selectAttempts(
  db: Db,
  config: Config,
  filters: AttemptFilters
): Promise<Selection> {
  const { q, order_id, transaction_id, state, method, created_at, paid_at } = filters
  const rows = attempts(db)
  if (q) rows.whereIn("id", await searchAttempts(db, filters))
  if (order_id) rows.whereIn("id", await attemptsOfOrders(db, order_id))
  if (transaction_id) rows.whereIn("id", await attemptsKnownAs(db, transaction_id))
  narrowToAccounts(rows, config, filters)

  // The two share one index, so a filter on either spells out the other.
  const among = state || method ? { state: state ?? ATTEMPT_STATES, method: method ?? METHODS } : {}
  return { rows, among, during: { paid_at, created_at } }
}

/** For a table with an attempt's `account_id` and `profile_id`. */
export function narrowToAccounts(
  rows: Knex.QueryBuilder,
  config: Config,
  { mode, account_id }: AttemptFilters
): void {
  if (mode) rows.whereIn("account_id", accountsOf(config, { mode }))
  if (!account_id) return
  const credentialsIds = accountsOf(config, { account_id })
  rows.whereRaw("coalesce(profile_id = any(?), account_id = any(?))", [account_id, credentialsIds])
}

function accountsOf({ allCredentials }: Config, { mode, account_id }: AttemptFilters): string[] {
  return allCredentials
    .filter((credentials) => mode?.includes(credentials.mode) ?? true)
    .filter((credentials) => account_id?.includes(credentials.profile_id) ?? true)
    .map((credentials) => credentials.id)
}

async function readAttempts(db: Db, config: Config, ids: string[]): Promise<SibsTransaction[]> {
  const [rows, orders, succeeded] = await Promise.all([
    attempts(db).whereIn("id", ids),
    ordersOfAttempts(db, ids),
    operations(db).whereIn("transaction_id", ids).where({ state: "succeeded" }),
  ])
  return inOrderOf(ids, rows).map((row) =>
    present(
      config,
      row,
      orders.get(row.id),
      succeeded.filter((operation) => operation.transaction_id === row.id)
    )
  )
}

function present(
  config: Config,
  row: AttemptRow,
  order: OrderOfAttempt | undefined,
  succeeded: OperationRow[]
): SibsTransaction {
  const account = accountOfAttempt(config, row)
  const { taken, returned } = figuresOf(row, succeeded)
  return {
    id: row.id,
    transaction_id: row.spg_transaction_id,
    merchant_transaction_id: row.merchant_transaction_id,
    ...orderFields(order),
    buyer: null,
    account_id: account.id,
    account_name: account.name,
    mode: modeOf(config, row.account_id),
    method: row.method,
    state: row.state,
    reason: row.reason,
    amount: toEuros(row.amount_cents),
    captured_amount: toEuros(taken),
    refunded_amount: toEuros(returned),
    currency_code: (row.received_currency ?? "EUR").toLowerCase(),
    entity: row.entity,
    reference: row.reference,
    masked_phone: row.phone && maskPhone(row.phone),
    expires_at: row.deadline.toISOString(),
    paid_at: row.paid_at?.toISOString() ?? null,
    paid_at_source: row.paid_at && dateOfPurchase(row, row.paid_at).date_source,
    reversed_at: row.reversed_at?.toISOString() ?? null,
    checked_at: row.answered_at?.toISOString() ?? null,
    next_check_at: row.due_at?.toISOString() ?? null,
    last_error: maskError(row.last_error),
    created_at: row.created_at.toISOString(),
  }
}
