import { writeFileSync } from "node:fs"
import path from "node:path"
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
  console.log(`\n${title}: ${sum(entries, ([, count]) => count)}`)
  for (const [name, count] of entries) console.log(`${String(count).padStart(7)}  ${name}`)
}

export function printBooks({
  sibs,
  orders,
  attempts,
  operations,
  problems,
  ...rest
}: Evidence): void {
  const euros = (cents: number): string => `${(cents / 100).toFixed(2)} EUR`
  const taken = euros(sum(sibs, (payment) => payment.capturedCents))
  const refunded = euros(sum(sibs, (payment) => payment.refundedCents))

  printCounts(
    "Attempts to pay",
    countBy(attempts, ({ state }) => state)
  )
  printCounts(
    "Operations",
    countBy(operations, ({ kind }) => kind)
  )
  printCounts(
    "Problems left for the merchant",
    countBy(problems, ({ kind }) => kind)
  )
  console.log(`\nOrders: ${orders.length}. Acknowledged webhooks: ${rest.acknowledged.length}.`)
  console.log(`SIBS took ${taken} and refunded ${refunded}.`)
}

/** Every story goes to a file among the logs, and the first few at fault to the screen. */
export async function printViolations(
  stage: Stage,
  journal: Journal,
  violations: Violation[],
  logs: string
): Promise<void> {
  const stories = journal.entries.map(
    ({ at, story, text }) => `${timeOf(at)} ${story ?? "-"} ${text}`
  )
  writeFileSync(path.join(logs, "stories.log"), stories.join("\n"))
  if (violations.length === 0) return

  printCounts(
    "Violations",
    countBy(violations, ({ invariant }) => `${invariant}. ${INVARIANTS[invariant]}`)
  )
  console.log()
  for (const { invariant, about, message } of violations.slice(0, VIOLATIONS_SHOWN)) {
    console.log(`  [${invariant}] ${about ?? "no order"}: ${message}`)
  }

  const ids = new Set(violations.flatMap(({ about }) => about ?? []))
  for (const [index, id] of [...ids].entries()) {
    const lines = (await historyOf(stage, journal, id)).map(
      ({ at, text }) => `  ${timeOf(at)}  ${text}`
    )
    const history = [`\nHistory of ${id}`, ...lines].join("\n")
    writeFileSync(path.join(logs, `${id}.log`), history)
    if (index < HISTORIES_SHOWN) console.log(history)
  }
}

function timeOf(at: Date): string {
  return at.toISOString().slice(11, 23)
}

const STORED_HISTORY = `
  with request as (select id from sibs_payment_request where $1 in (order_id, cart_id)),
  own as (
    select $1 as id union select id from request
    union select id from sibs_transaction where request_id in (select id from request)
    union select p.id from payment p join order_payment_collection using (payment_collection_id)
           where order_id = $1
  )
  select at, concat_ws(' ', 'row    ', row_id, case when after is null then 'deleted' end,
           (select string_agg(key || '=' || (value #>> '{}'), ' ') from jsonb_each(after)
             where value is distinct from before -> key
               and key not in ('order_id', 'payment_id', 'transaction_id'))) as text
    from chaos_change c
   where exists (select from own where strpos(concat(row_id, before, after), own.id) > 0)
  union all select created_at, concat_ws(' ', 'plugin ', kind, subject, 'by ' || cause, error)
    from sibs_history_entry where transaction_id in (select id from own) and kind <> 'move'`

/** What the people, SIBS, the plugin and Medusa did about an order or a cart, with the crashes. */
async function historyOf(stage: Stage, journal: Journal, id: string): Promise<Line[]> {
  const [link] = await stage.sql<{ cart_id: string }>(
    "select cart_id from order_cart where order_id = $1",
    [id]
  )
  const story = journal.storyOf.get(link?.cart_id ?? id)
  const acts = journal.entries
    .filter((entry) => entry.story === null || entry.story === story)
    .map(({ at, story, text }) => ({ at, text: `${story ? "people " : "CHAOS  "} ${text}` }))

  const attempts = await stage.sql<{ id: string }>(
    `select spg_transaction_id as id from sibs_transaction
      where request_id in (select id from sibs_payment_request where $1 in (order_id, cart_id))`,
    [id]
  )
  const { control } = stage.simulator
  const ids = (await control.listTransactions())
    .filter((payment) => attempts.some((attempt) => attempt.id === payment.id))
    .flatMap((payment) => [payment, ...payment.operations].map((each) => each.id))
  const calls = (await control.listCalls())
    .filter(({ transactionId, fault }) => fault && ids.includes(transactionId ?? ""))
    .map(({ at, call, fault }) => ({ at: new Date(at), text: `sibs    ${call}:${fault}` }))

  const stored = await stage.sql<Line>(STORED_HISTORY, [id])
  return [...acts, ...calls, ...stored].sort((a, b) => a.at.getTime() - b.at.getTime())
}
