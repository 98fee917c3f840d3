import { z } from "@medusajs/framework/zod"
import type { SimulatorControl } from "../../src/simulator"
import type { Journal } from "../play/journal"
import { readTotals } from "../stage/probes"
import type { Stage } from "../stage/stage"
import type { Sql } from "../stage/time"
import { type Evidence, type Order, type SibsPayment, sum } from "./evidence"
import { listCartProblems } from "./gather-carts"

const RECORDS = `
  select id, kind, round(amount * 100) as cents,
    exists (select from order_transaction t
             where t.order_id = o.id and t.deleted_at is null
               -- The refund that cancelling an order makes is entered under the payment's id.
               and (reference_id = r.id or (reference_id = p.id and abs(t.amount + r.amount) < 0.01))
           ) as is_entered
    from (select 'capture' as kind, id, amount, payment_id, deleted_at from capture
          union all select 'refund', id, amount, payment_id, deleted_at from refund) r
   where r.payment_id = p.id and r.deleted_at is null`

const PAYMENTS = `
  select id, provider_id like 'pp_sibs%' as is_sibs, canceled_at is not null as is_canceled,
         ${firstSeen("p")} < ${firstSeen("o")} as is_older, round(amount * 100) as cents,
         ${listOf(RECORDS)} as records
    from payment p where payment_collection_id = c.id and deleted_at is null`

const COLLECTIONS = `
  select round(coalesce(captured_amount, 0) * 100) as captured_cents,
         round(coalesce(refunded_amount, 0) * 100) as refunded_cents,
         ${listOf(PAYMENTS)} as payments
    from payment_collection c join order_payment_collection l on l.payment_collection_id = c.id
   where l.order_id = o.id and l.deleted_at is null`

const UNRESERVED = `
  select from order_item i join order_line_item l on l.id = i.item_id
    join product_variant v on v.id = l.variant_id and v.deleted_at is null
   where i.order_id = o.id
     and not exists (select from reservation_item where line_item_id = l.id and deleted_at is null)`

const ORDERS = `
  select id, display_id, status, concat(id, version, status) as edition, email,
    metadata ->> 'cart_id' as made_from,
    case when exists (select from chaos_change
                       where row_id = o.id and before is null and after ->> 'status' <> 'draft')
         then (select coalesce(max(name), 'cut_short') from chaos_milestone where order_id = o.id)
    end as completion,
    status = 'pending' and version = 1 and exists (${UNRESERVED}) as lacks_stock,
    (select sum(quantity) from order_item where order_id = o.id and version = o.version) as units,
    (select cart_id from order_cart where order_id = o.id and deleted_at is null) as cart_id,
    (select coalesce(sum(round(amount * 100)), 0) from order_transaction
      where order_id = o.id and deleted_at is null) as entered_cents,
    (select round((totals ->> 'transaction_total')::numeric * 100) from order_summary
      where order_id = o.id and version = o.version and deleted_at is null limit 1) as summary_cents,
    ${listOf(COLLECTIONS)} as collections,
    (select count(*) from reservation_item where deleted_at is null
        and line_item_id in (select item_id from order_item where order_id = o.id)) as reservations,
    array(select state from sibs_payment_request where order_id = o.id) as request_states,
    (select count(*) from chaos_change
      where row_id = 'sibs.order.paid:' || o.id and before is null) as times_announced_paid
  from "order" o where deleted_at is null`

const MOVES = `
  select before ->> 'state' as "from", after ->> 'state' as "to", at from chaos_change
   where row_id = t.id and before -> 'state' <> after -> 'state' order by id`

const ATTEMPTS = `
  select t.id, spg_transaction_id, merchant_transaction_id, order_id, cart_id, t.state, t.payment_id,
    (select count(*) from sibs_history_entry
      where transaction_id = t.id and kind = 'applied') as times_applied,
    ${listOf(MOVES)} as moves
  from sibs_transaction t left join sibs_payment_request r on r.id = t.request_id`

const LISTS = {
  orders: ORDERS,
  attempts: ATTEMPTS,
  operations: `select id, transaction_id, merchant_transaction_id, kind, record_id,
                      sent_at is not null as was_sent, finished_at is not null as is_finished
                 from sibs_operation`,
  movements: `select id, transaction_id, amount_cents, (select count(*) from chaos_change
                 where row_id = 'sibs.movement.recorded:' || m.id and before is null) as times_announced
                from sibs_movement m`,
  notifications: "select notification_id, transaction_id, status from sibs_notification",
  problems: `select id, kind, subject_id, transaction_id, order_id, detail, status = 'open' as is_open
               from sibs_problem
              where status = 'open' or resolution = 'dismissed' and (kind = 'reversed' or detail ? 'cart_id')
              order by created_at`,
  codes: "select code as cart_id, used from promotion",
}

type Stored = Pick<Evidence, Exclude<keyof typeof LISTS, "orders"> | "unsentEvents"> & {
  orders: (Order & { edition: string })[]
}

function listOf(query: string): string {
  return `(select coalesce(json_agg(each), '[]') from (${query}) each)`
}

function firstSeen(row: string): string {
  return `(select min(seen.id) from chaos_change seen where row_id = ${row}.id)`
}

export async function gatherEvidence(
  stage: Stage,
  journal: Journal,
  isLate: boolean
): Promise<Evidence> {
  const { control } = stage.simulator
  // Before the database is read: whatever had been acknowledged by then must be in it.
  const deliveries = await control.listDeliveries({ acknowledged: true })
  const { webhooks } = await control.stats()

  const lists = Object.entries(LISTS).map(([name, query]) => `${listOf(query)} as ${name}`)
  // One statement, so that all of it is of one moment.
  const [stored] = await stage.sql<Stored>(
    `select ${lists.join()}, (select count(*)::int from sibs_announcement) as "unsentEvents"`
  )
  if (!stored) throw new Error("The database gave no row.")

  const now = await describeRecords(stage.sql, [...journal.written.keys()])
  return {
    ...stored,
    isLate,
    orders: await withTotals(stage, journal, stored.orders),
    sibs: await readSibsBooks(control, journal),
    acknowledged: deliveries.flatMap(({ notificationId, transactionId }) =>
      notificationId ? [{ notificationId, transactionId }] : []
    ),
    undeliveredWebhooks: webhooks.sending + webhooks.waiting,
    asks: journal.asks,
    carts: [...journal.carts.values()],
    cartProblems: await listCartProblems(stage),
    actions: journal.actions,
    placements: journal.placements,
    secondAsks: journal.secondAsks,
    written: [...journal.written].map(([id, was]) => ({ ...was, id, now: now.get(id) ?? null })),
  }
}

/** Medusa is slow to work a total out, and it changes only with the order's version or status. */
const totals = new Map<string, number | undefined>()

async function withTotals(
  { admin }: Stage,
  journal: Journal,
  orders: Stored["orders"]
): Promise<Order[]> {
  const changed = orders.filter(({ edition }) => !totals.has(edition))
  const ids = changed.map(({ id }) => id)
  const found = ids.length > 0 ? await readTotals(admin, "order", ids) : {}
  for (const { id, edition } of changed) totals.set(edition, found[id])

  return orders.map((order) => ({
    ...order,
    total_cents: totals.get(order.edition) ?? 0,
    refund_wish_cents: sum(
      [order.id, order.cart_id ?? ""],
      (id) => journal.refundWishes.get(id) ?? 0
    ),
    take_limit_cents: journal.takeLimits.get(order.cart_id ?? order.id) ?? Infinity,
  }))
}

/** What a person said in each of these rows, by id. One that was removed is left out. */
export async function describeRecords(sql: Sql, ids: string[]): Promise<Map<string, string>> {
  const rows = await sql<{ id: string; text: string }>(
    `select id, text from (
       select id, deleted_at, concat_ws(' ', amount, note, metadata) as text from refund
       union all select id, deleted_at, concat_ws(' ', amount, canceled_at) from payment
     ) each where id = any($1) and deleted_at is null`,
    [ids]
  )
  return new Map(rows.map(({ id, text }) => [id, text]))
}

/** The simulator keeps only its latest calls, so a long run reads them as it goes. */
export async function noteStatusCalls(control: SimulatorControl, journal: Journal): Promise<void> {
  const calls = await control.listCalls({ call: "status" })
  for (const { transactionId, path, httpStatus, at } of calls) {
    // That Status does not know an operation is an answer too, and no contradiction.
    const asked = transactionId ?? path.split("merchantTransactionId=")[1]
    if (asked && (httpStatus === 200 || httpStatus === 404)) journal.askedAbout.add(asked)

    if (httpStatus !== 200 || !transactionId || journal.firstAnswers.has(transactionId)) continue
    journal.firstAnswers.set(transactionId, new Date(at))
  }
}

const checkoutSchema = z.object({ transaction: z.object({ description: z.string() }) })

async function readSibsBooks(control: SimulatorControl, journal: Journal): Promise<SibsPayment[]> {
  await noteStatusCalls(control, journal)
  return (await control.listTransactions()).map((payment) => {
    // The simulator can only report a wrong amount, so its books are corrected to agree.
    const wrongCents = journal.wrongAmounts.get(payment.id)
    const checkout = checkoutSchema.safeParse(payment.checkoutRequest).data
    return {
      ...payment,
      ...(wrongCents && {
        amountCents: wrongCents,
        capturedCents: payment.capturedCents && wrongCents,
      }),
      operations: payment.operations.map((operation) => ({
        ...operation,
        wasAskedAbout:
          journal.askedAbout.has(operation.id) ||
          journal.askedAbout.has(operation.merchantTransactionId),
      })),
      description: checkout?.transaction.description ?? null,
      attachedTo: journal.attachedTo.get(payment.id) ?? [],
      isWrongAmount: wrongCents !== undefined,
      wasReversed: journal.reversed.has(payment.id),
      firstAnsweredAt: journal.firstAnswers.get(payment.id) ?? null,
    }
  })
}
