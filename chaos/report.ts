import { INVARIANTS } from "./check/check"
import { type Evidence, sum, type Violation } from "./check/evidence"
import type { Journal } from "./play/journal"
import type { Stage } from "./stage/stage"

const HISTORIES_SHOWN = 5
const VIOLATIONS_SHOWN = 30

type Line = { at: Date; text: string }

function countBy<Item>(items: Item[], name: (item: Item) => string): Record<string, number> {
  const counts: Record<string, number> = {}
  for (const item of items) counts[name(item)] = (counts[name(item)] ?? 0) + 1
  return counts
}

export function printCounts(title: string, counts: Record<string, number>): void {
  const entries = Object.entries(counts).sort(([a], [b]) => a.localeCompare(b))
  console.log(`\n${title}: ${sum(Object.values(counts))}`)
  for (const [name, count] of entries) console.log(`${String(count).padStart(7)}  ${name}`)
}

export function printBooks({ sibs, orders, transactions, problems, ...rest }: Evidence): void {
  const euros = (cents: number[]): string => `${(sum(cents) / 100).toFixed(2)} EUR`
  const taken = euros(sibs.map((payment) => payment.capturedCents))
  const refunded = euros(sibs.map((payment) => payment.refundedCents))

  printCounts(
    "Tries to pay",
    countBy(transactions, ({ state }) => state)
  )
  printCounts(
    "Operations",
    countBy(rest.operations, ({ kind }) => kind)
  )
  printCounts(
    "Open problems",
    countBy(problems, ({ kind }) => kind)
  )
  console.log(`\nOrders: ${orders.length}. Acknowledged webhooks: ${rest.acknowledged.length}.`)
  console.log(`SIBS took ${taken} and refunded ${refunded}.`)

  const halfMade = orders.filter(({ request_state }) => request_state === null).length
  if (halfMade > 0) {
    console.log(`Orders that Medusa left half made, for which SIBS was never asked: ${halfMade}.`)
  }
}

export async function printViolations(
  stage: Stage,
  journal: Journal,
  violations: Violation[]
): Promise<void> {
  printCounts(
    "Violations",
    countBy(violations, ({ invariant }) => `${invariant}. ${INVARIANTS[invariant]}`)
  )
  console.log()
  for (const { invariant, orderId, message } of violations.slice(0, VIOLATIONS_SHOWN)) {
    console.log(`  [${invariant}] ${orderId ?? "no order"}: ${message}`)
  }

  const orderIds = new Set(violations.flatMap(({ orderId }) => orderId ?? []))
  for (const orderId of [...orderIds].slice(0, HISTORIES_SHOWN)) {
    console.log(`\nHistory of ${orderId}`)
    for (const { at, text } of await historyOf(stage, journal, orderId)) {
      console.log(`  ${at.toISOString().slice(11, 23)}  ${text}`)
    }
  }
}

const STORED_HISTORY = `
  with try as (
    select t.* from sibs_transaction t join sibs_payment_request r on r.id = t.request_id
     where r.order_id = $1
  ), paid as (
    select p.* from payment p join order_payment_collection l using (payment_collection_id)
     where l.order_id = $1
  )
  select h.created_at as at, concat_ws(' ', 'plugin ', spg_transaction_id, h.kind, h.subject,
           h.to_state, 'by ' || h.cause, h.error) as text
    from sibs_history_entry h join try on try.id = h.transaction_id
  union all select o.created_at, concat_ws(' ', 'plugin ', o.id, o.kind, o.amount_cents, 'now',
           o.state, 'as ' || o.record_id, o.refusal, o.last_error)
    from sibs_operation o join try on try.id = o.transaction_id
  union all select created_at, concat_ws(' ', 'plugin  problem', kind, 'now', status, detail)
    from sibs_problem where order_id = $1
  union all select updated_at, concat_ws(' ', 'plugin  request', state, 'due ' || due_at, last_error)
    from sibs_payment_request where order_id = $1
  union all select created_at, concat_ws(' ', 'medusa ', id, amount) from paid
  union all select c.created_at, concat_ws(' ', 'medusa ', c.id, c.amount)
    from capture c join paid on paid.id = c.payment_id where c.deleted_at is null
  union all select r.created_at, concat_ws(' ', 'medusa ', r.id, r.amount, 'now', r.status)
    from refund r join paid on paid.id = r.payment_id
  union all select created_at, concat_ws(' ', 'medusa  order transaction', amount, reference_id)
    from order_transaction where order_id = $1 and deleted_at is null
  union all select canceled_at, 'medusa  order cancelled'
    from "order" where id = $1 and canceled_at is not null`

/** What the people, SIBS, the plugin and Medusa did about one order, with the crashes between. */
async function historyOf(stage: Stage, journal: Journal, orderId: string): Promise<Line[]> {
  const story = journal.storyOfOrder.get(orderId)
  const acts = journal.entries
    .filter((entry) => entry.story === null || entry.story === story)
    .map(({ at, story, text }) => ({ at, text: `${story ? "people " : "CHAOS  "} ${text}` }))

  const tries = await stage.sql<{ id: string }>(
    `select spg_transaction_id as id from sibs_transaction where spg_transaction_id is not null
        and request_id in (select id from sibs_payment_request where order_id = $1)`,
    [orderId]
  )
  const calls = (await stage.simulator.control.listCalls())
    .filter(({ transactionId, fault }) => fault && tries.some(({ id }) => id === transactionId))
    .map(({ at, call, fault }) => ({ at: new Date(at), text: `sibs    ${call}:${fault}` }))

  const stored = await stage.sql<Line>(STORED_HISTORY, [orderId])
  return [...acts, ...calls, ...stored].sort((a, b) => a.at.getTime() - b.at.getTime())
}
