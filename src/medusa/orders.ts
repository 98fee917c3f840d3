import type { BigNumberInput, MedusaContainer } from "@medusajs/framework/types"
import { MathBN, Modules, OrderChangeStatus } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { cancelOrderWorkflow } from "@medusajs/medusa/core-flows"

import type { Entry, Order } from "../domain/orders/facts"
import { forgiveACent, toCents } from "../domain/shared/money"
import { orderNumberOf } from "../domain/shared/order-number"
import { batchedRead } from "../utils/batched"
import { collectionFields, collectionSchema, toCollection } from "./order-rows"
import { centsSchema, listOf, queryRows } from "./query"

const ORDER_FIELDS = [
  "id",
  "display_id",
  "custom_display_id",
  "status",
  "version",
  "currency_code",
  "region_id",
  "sales_channel_id",
  "summary",
]

const orderSchema = z.object({
  id: z.string(),
  display_id: z.number(),
  custom_display_id: z.string().nullish(),
  status: z.string(),
  version: z.number(),
  currency_code: z.string(),
  region_id: z.string().nullable(),
  sales_channel_id: z.string().nullable(),
  total: z.custom<BigNumberInput>().optional(),
  summary: z.object({
    pending_difference: centsSchema,
    transaction_total: z.custom<BigNumberInput>(),
  }),
  payment_collections: listOf(collectionSchema),
  fulfillments: listOf(z.object({ canceled_at: z.unknown() })),
  credit_lines: listOf(z.object({ reference_id: z.string().nullish() })),
})
type OrderRow = z.infer<typeof orderSchema>

const quantity = z.coerce.number()
const itemDetailSchema = z.object({
  quantity,
  return_received_quantity: quantity,
  return_dismissed_quantity: quantity,
})
const fullOrderSchema = orderSchema.extend({
  items: listOf(z.object({ detail: itemDetailSchema })),
})

const actionsSchema = listOf(z.object({ amount: centsSchema.nullish() }))

/** All that bears on an order's money. Medusa works out its totals anew, which is slow. */
export async function readOrder(container: MedusaContainer, id: string): Promise<Order | null> {
  const fields = [
    ...ORDER_FIELDS,
    "total",
    "items.detail.*",
    "fulfillments.canceled_at",
    "credit_lines.reference_id",
    ...collectionFields("payment_collections", { withRecords: true }),
  ]
  const [found] = await queryRows(
    container,
    { entity: "order", fields, filters: { id } },
    fullOrderSchema
  )
  if (!found) return null
  const { items, ...row } = found

  const orders = container.resolve(Modules.ORDER)
  const transactions = await orders.listOrderTransactions({ order_id: id })
  const [change] = await orders.listOrderChanges(
    {
      order_id: id,
      status: [OrderChangeStatus.PENDING, OrderChangeStatus.REQUESTED],
    },
    { relations: ["actions"] }
  )
  const sum = MathBN.sum(0, ...transactions.map(({ amount }) => amount))
  const entries = transactions.map((entry) => ({
    id: entry.id,
    reference_id: entry.reference_id,
    amount_cents: toCents(entry.amount),
    version: z.object({ version: z.number() }).parse(entry).version,
    dropped_from: null,
  }))

  const isJustPaid = entries.some((one) => one.amount_cents > 0 && one.version === row.version)
  const hasGoods = items.some(
    ({ detail }) =>
      detail.quantity > detail.return_received_quantity + detail.return_dismissed_quantity
  )

  return {
    ...toOrder(row, entries),
    returning_cents: isJustPaid ? 0 : returningCents(row),
    is_empty: !hasGoods && toCents(row.total ?? 0) <= 0,
    uncounted_cents: toCents(MathBN.sub(sum, row.summary.transaction_total ?? 0)),
    entries: await withDroppedRefunds(container, row, entries),
    open_change: change
      ? {
          id: change.id,
          is_credit_line: String(change.change_type) === "credit_line",
          age_ms: Date.now() - new Date(change.created_at).getTime(),
          is_ours: Boolean(change.metadata?.sibs_refund_id),
          amount_cents: actionsSchema
            .parse(change.actions)
            .reduce((total, { amount }) => total + (amount ?? 0), 0),
        }
      : null,
  }
}

/** Medusa takes a requested return off what is pending at once, and off the total when it arrives. */
function returningCents({ total, summary }: Pick<OrderRow, "total" | "summary">): number {
  const unpaid = toCents(MathBN.sub(total ?? 0, summary.transaction_total ?? 0))
  return forgiveACent(unpaid - summary.pending_difference)
}

const glance = batchedRead((container: MedusaContainer, id) => {
  const fields = [...ORDER_FIELDS, ...collectionFields("payment_collections")]
  return queryRows(container, { entity: "order", fields, filters: { id } }, orderSchema)
})

/**
 * What a cart's order owes, for as long as nothing has changed it: its stored summary is then right.
 * It has no records, entries or fulfilments. Null for any other order.
 */
export async function glanceAtOrder(container: MedusaContainer, id: string): Promise<Order | null> {
  const row = await glance(container, id)
  return row?.version === 1 && row.status === "pending" ? toOrder(row, null) : null
}

function toOrder(row: OrderRow, entries: Entry[] | null): Order {
  const { total: _total, custom_display_id: _ownNumber, ...kept } = row
  const { summary, payment_collections, fulfillments, credit_lines, ...plain } = kept
  return {
    ...plain,
    number: orderNumberOf(row),
    unpaid_cents: summary.pending_difference,
    returning_cents: 0,
    is_empty: false,
    uncounted_cents: 0,
    is_fulfilled: fulfillments.some((fulfillment) => !fulfillment.canceled_at),
    collections: payment_collections.map((collection) => toCollection(collection, entries)),
    entries: entries ?? [],
    credited_ids: credit_lines.flatMap(({ reference_id }) => reference_id ?? []),
    open_change: null,
  }
}

/** Medusa keeps a refund that its provider refused, as a deleted row. */
async function withDroppedRefunds(
  container: MedusaContainer,
  row: OrderRow,
  entries: Entry[]
): Promise<Entry[]> {
  const payments = row.payment_collections.flatMap((collection) => collection.payments)
  const standing = payments.flatMap(({ id, refunds }) => [
    id,
    ...refunds.map((refund) => refund.id),
  ])
  const id = entries.flatMap(({ reference_id, amount_cents }) =>
    reference_id && amount_cents < 0 && !standing.includes(reference_id) ? reference_id : []
  )
  if (id.length === 0) return entries

  const dropped = await queryRows(
    container,
    {
      entity: "refund",
      fields: ["id", "payment_id", "deleted_at"],
      filters: { id },
      withDeleted: true,
    },
    z.object({ id: z.string(), payment_id: z.string(), deleted_at: z.unknown() })
  )
  return entries.map((entry) => ({
    ...entry,
    dropped_from:
      dropped.find((refund) => refund.deleted_at && refund.id === entry.reference_id)?.payment_id ??
      null,
  }))
}

export async function cancelOrder(container: MedusaContainer, id: string): Promise<void> {
  await cancelOrderWorkflow(container).run({ input: { order_id: id } })
}

/** Those of the orders that stand, and whether any of each has been fulfilled. */
export async function listUncancelledOrders(
  container: MedusaContainer,
  ids: string[]
): Promise<{ id: string; is_fulfilled: boolean }[]> {
  const filters = { id: ids, status: { $ne: "canceled" } }
  const query = { entity: "order", fields: ["id", "fulfillments.canceled_at"], filters }
  const rows = await queryRows(container, query, orderSchema.pick({ id: true, fulfillments: true }))
  return rows.map(({ id, fulfillments }) => ({
    id,
    is_fulfilled: fulfillments.some((one) => !one.canceled_at),
  }))
}

/** What each order is called, and whether it is a draft. One that is gone is left out. */
export async function readOrderLabels(
  container: MedusaContainer,
  ids: string[]
): Promise<Map<string | null, { order_number: string; order_is_draft: boolean }>> {
  if (ids.length === 0) return new Map()
  const schema = orderSchema
    .pick({ id: true, display_id: true, custom_display_id: true })
    .extend({ is_draft_order: z.boolean() })
  const query = { entity: "order", fields: Object.keys(schema.shape), filters: { id: ids } }
  const rows = await queryRows(container, query, schema)
  return new Map(
    rows.map((row) => [
      row.id,
      { order_number: orderNumberOf(row), order_is_draft: row.is_draft_order },
    ])
  )
}

export async function listDebts(
  container: MedusaContainer,
  ids: string[]
): Promise<Pick<Order, "id" | "display_id" | "number" | "status" | "unpaid_cents">[]> {
  const schema = orderSchema.pick({
    id: true,
    display_id: true,
    custom_display_id: true,
    status: true,
    total: true,
    summary: true,
  })
  const query = { entity: "order", fields: Object.keys(schema.shape), filters: { id: ids } }
  const rows = await queryRows(container, query, schema)
  return rows.map(({ total, summary, ...order }) => ({
    ...order,
    number: orderNumberOf(order),
    // A return that is only requested does not settle a debt.
    unpaid_cents:
      summary.pending_difference +
      (summary.pending_difference > 0 ? 0 : returningCents({ total, summary })),
  }))
}
