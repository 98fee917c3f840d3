import type { OrderTransactionDTO } from "@medusajs/framework/types"
import { MathBN, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { toCents } from "../../domain/money"
import { after, MINUTE } from "../../domain/time"
import { requestQueue } from "../../modules/sibs/ledger/queue"
import { isOnOrder } from "../../modules/sibs/ledger/requests"
import type { OperationRow, TransactionRow } from "../../modules/sibs/ledger/rows"
import { operationsOf } from "../../modules/sibs/ledger/transactions"
import {
  discardAbandonedChange,
  discardEntries,
  discardRecords,
} from "../../modules/sibs/medusa/discard"
import { queryRows } from "../../modules/sibs/medusa/query"
import {
  isAbandoned,
  listRecords,
  type MedusaRecord,
  PATIENCE_MS,
  type RecordKind,
} from "../../modules/sibs/medusa/records"
import { recountSummary } from "../../modules/sibs/medusa/summary"
import type { Settling } from "./context"

const ID_PREFIXES = { capture: "capt_", refund: "ref_" }

type Owner = { payment_id: string; order_id: string }

/**
 * Medusa stores a capture or refund before it calls us, so a crash can leave one that SIBS never
 * heard of. And its workflows enter every record that has no order transaction yet, at the amount
 * of the one in hand. This undoes both. It gives the time at which to look again, if any.
 */
export async function auditBooks(
  settling: Settling,
  tries: readonly TransactionRow[]
): Promise<Date | null> {
  const { container, db, claim, request, order } = settling
  const { payment_id, busy_until } = request
  const attempt = tries.find(isOnOrder)
  if (!payment_id || !attempt) return null
  const now = new Date()
  if (busy_until && busy_until > now) return busy_until

  const known = await operationsOf(db, attempt.id)
  // Its end wakes the request again.
  if (known.some(isBeingRecorded)) return null

  const owner = { payment_id, order_id: order.id }
  // A purchase has one capture, which we wrote ourselves.
  const kinds: RecordKind[] = attempt.outcome === "held" ? ["capture", "refund"] : ["refund"]
  for (const kind of kinds) {
    const records = await listRecords(container, kind, payment_id)
    const unknown = records.filter(({ id }) => !known.some(({ record_id }) => record_id === id))
    if (!unknown.every((record) => isAbandoned(record, known))) return after(now, PATIENCE_MS)

    const unknownIds = unknown.map(({ id }) => id)
    // Stops here if the lease has run out.
    await requestQueue.update(db, claim)
    await discardRecords(container, owner, kind, unknownIds)
    const standing = records.filter((record) => !unknown.includes(record))
    await squareEntries(settling, owner, kind, standing)
  }
  await recountSummary(container, order.id)
  await discardAbandonedChange(container, order.id)

  // The refund may be part of a cancellation that is still running, and whose event can be lost.
  const last = known.at(-1)
  const secondLook = last?.kind === "refund" && last.finished_at && after(last.finished_at, MINUTE)
  return secondLook && secondLook > now && !order.is_canceled ? secondLook : null
}

function isBeingRecorded({ finished_at, state, record_id }: OperationRow): boolean {
  return !finished_at && (state === "succeeded" || record_id !== null)
}

/** Where the order's transactions do not add up to the records, writes one for each anew. */
async function squareEntries(
  settling: Settling,
  { payment_id, order_id }: Owner,
  kind: RecordKind,
  records: MedusaRecord[]
): Promise<void> {
  const { container } = settling
  const orders = container.resolve(Modules.ORDER)
  const all = await orders.listOrderTransactions({ order_id, reference: kind })
  // The refund that cancelling an order makes is entered under the payment's id.
  const ownIds = [payment_id, ...records.map(({ id }) => id)]
  const own = all.filter((entry) => ownIds.includes(entry.reference_id))
  const others = all.filter((entry) => !own.includes(entry))
  const entries = [...own, ...(await withoutRecord(settling, kind, others))]

  const wanted = records.map(({ id, amount }) => ({
    order_id,
    amount: MathBN.mult(amount, kind === "refund" ? -1 : 1).toString(),
    currency_code: "eur",
    reference: kind,
    reference_id: id,
  }))
  const [has, needs] = [entries, wanted].map((list) =>
    toCents(MathBN.sum(0, ...list.map(({ amount }) => amount)))
  )
  if (has === needs) return

  const entryIds = entries.map(({ id }) => id)
  await discardEntries(container, order_id, entryIds)
  if (wanted.length > 0) await orders.addOrderTransactions(wanted)
}

/** Entries for a record that Medusa has since dropped, because we refused it. */
async function withoutRecord(
  { container }: Settling,
  kind: RecordKind,
  entries: OrderTransactionDTO[]
): Promise<OrderTransactionDTO[]> {
  const named = entries.filter((entry) => entry.reference_id?.startsWith(ID_PREFIXES[kind]))
  if (named.length === 0) return []
  const filters = { id: named.map((entry) => entry.reference_id) }
  const query = { entity: kind, fields: ["id"], filters }
  const found = await queryRows(container, query, z.object({ id: z.string() }))
  return named.filter((entry) => !found.some(({ id }) => id === entry.reference_id))
}
