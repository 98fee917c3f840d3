import { after, DAY, HOUR, MINUTE, SECOND } from "../../shared/time"
import { MANUAL_PROVIDER_ID } from "../../shared/vocabulary"
import { factsAfter } from "../effects"
import type { Facts, Order, OrderFacts } from "../facts"
import { planSettlement } from "../plan"
import {
  ago,
  attempt,
  collection,
  declined,
  facts,
  held,
  link,
  namesOf,
  NOW,
  onOrder,
  operation,
  owing,
  paid,
  payment,
  problem,
  record,
  reference,
  request,
  settled,
  withPayment,
} from "./builders"

type Row = [name: string, facts: Facts, steps: string[]]

function table(name: string, rows: Row[]) {
  describe(name, () => {
    it.each(rows)("%s", (_name, known, steps) => {
      expect(namesOf(planSettlement(known, NOW).steps)).toEqual(steps)
    })
  })
}

const PAID_IN_FULL = ["settled checkout", "sibs.order.paid", "sibs.payment.paid"]
const captured = payment([record("capture", 2460)])
const cash = payment([record("capture", 2460)], {
  id: "cash",
  session_id: "till",
  provider_id: MANUAL_PROVIDER_ID,
})
const paidInCash = owing(0, {
  collections: [collection(2460, { status: "completed", payments: [cash] })],
})
const hold = payment([], { unentered_cents: 2460 })
const surplus = problem("overpaid", "paid", { detail: { amount_cents: 414, is_hold: false } })
const done = { requests: [settled()] } satisfies Partial<Facts>

table("money that SIBS reports", [
  ["pays an order that owes", facts(owing(2460), [paid(2460)]), ["apply", ...PAID_IN_FULL]],
  [
    "does not count a hold as paid",
    facts(owing(2460), [held(2460)]),
    ["apply", "settled checkout", "sibs.payment.authorized"],
  ],
  [
    "lists what is paid over",
    facts(owing(1460), [paid(2460)]),
    ["apply", "raise overpaid", "resize_collection", ...PAID_IN_FULL],
  ],
  [
    "goes on asking for the rest of an edited order",
    facts(owing(6150), [paid(2460)]),
    ["apply", "raise amount_mismatch", "sibs.payment.paid"],
  ],
  [
    "lists no shortfall that a second payment makes up at once",
    facts(owing(3000), [paid(2460), paid(2460, { id: "second" })]),
    [
      "apply",
      "apply",
      "raise overpaid",
      "resize_collection",
      "settled checkout",
      "clear amount_mismatch",
      "sibs.order.paid",
      "sibs.payment.paid",
      "sibs.payment.paid",
    ],
  ],
  [
    "takes a deposit as no difference",
    facts(owing(2460), [paid(1000, { request_id: "link" })], {
      requests: [link({ part_cents: 1000 })],
    }),
    ["apply", "settled link", "sibs.payment.paid"],
  ],
  [
    "sets the second of two payments aside",
    facts(owing(2460), [paid(2460), paid(2460, { id: "second" })]),
    ["apply", "raise paid_twice", ...PAID_IN_FULL],
  ],
  [
    "sets it aside where the order is cancelled",
    facts(owing(2460, { status: "canceled" }), [paid(2460)], {
      requests: [request({ state: "closed", is_order_unpaid: false })],
    }),
    ["raise paid_after_cancel"],
  ],
  [
    "lets no test money pay a live store's order",
    facts(owing(2460), [paid(2460, { account_id: "test account" })]),
    ["raise test_money"],
  ],
  [
    "applies it although Medusa dropped the collection",
    facts(owing(2460, { collections: [] }), [paid(2460)]),
    ["apply", ...PAID_IN_FULL],
  ],
  [
    "fits the collection to a total that a credit line lowered",
    facts(owing(1460, { collections: [collection(2460)] }), [paid(1460)]),
    ["apply", "resize_collection", ...PAID_IN_FULL],
  ],
  [
    "says nothing of a paid draft",
    facts(owing(2460, { status: "draft" }), [paid(2460)]),
    ["apply", "settled checkout", "sibs.payment.paid"],
  ],
  [
    "says so once that draft is an order",
    facts(withPayment(0, captured), [onOrder(paid(2460))], {
      requests: [request({ state: "settled" })],
    }),
    ["sibs.order.paid"],
  ],
  [
    "does not announce it again when an older request joins the order",
    facts(withPayment(0, captured), [onOrder(paid(2460))], {
      requests: [request(), settled({ id: "link", cart_id: null })],
    }),
    ["settled checkout"],
  ],
  [
    "does not announce an order that the first release saw paid",
    facts(withPayment(0, captured), [onOrder(paid(2460))], {
      requests: [settled({ order_paid_at: null })],
    }),
    [],
  ],
  [
    "clears a surplus that has been returned",
    facts(withPayment(0, captured), [onOrder(paid(2460))], {
      ...done,
      problems: [problem("overpaid", "paid")],
    }),
    ["clear overpaid"],
  ],
  [
    "keeps a surplus as it was listed, where Medusa's unrounded totals make it a cent more",
    facts(withPayment(-415, captured), [onOrder(paid(2460))], { ...done, problems: [surplus] }),
    [],
  ],
  [
    "revises a surplus that has changed",
    facts(withPayment(-416, captured), [onOrder(paid(2460))], { ...done, problems: [surplus] }),
    ["raise overpaid"],
  ],
])

const emptied = (changes: Partial<Order>) => owing(0, { collections: [collection(0)], ...changes })
const deposit = payment([record("capture", 1000)])
const afterDeposit = (unpaid: number, made = deposit, changes: Partial<Order> = {}) =>
  owing(unpaid, { collections: [collection(1000, { payments: [made] })], ...changes })
const waits = { requests: [request({ state: "settled" })] } satisfies Partial<Facts>
const reversedDeposit = onOrder(paid(1000, { reversed_at: NOW, reversed_as: "Declined" }))

describe("an order that owes nothing by Medusa", () => {
  it.each<[string, OrderFacts, "paid" | "unpaid" | "neither"]>([
    [
      "is unpaid while its return is only requested",
      facts(emptied({ returning_cents: 2460 }), []),
      "unpaid",
    ],
    [
      "also after a deposit",
      facts(afterDeposit(0, deposit, { returning_cents: 1460 }), [onOrder(paid(1000))], waits),
      "unpaid",
    ],
    [
      "is paid once that return has arrived",
      facts(afterDeposit(0), [onOrder(paid(1000))], waits),
      "paid",
    ],
    [
      "is paid by the money that an exchange asks for",
      facts(owing(2460, { returning_cents: 1000 }), [paid(2460)]),
      "paid",
    ],
    [
      "stays paid through an exchange that costs nothing",
      facts(withPayment(0, captured, { returning_cents: 2460 }), [onOrder(paid(2460))], {
        requests: [settled({ order_paid_at: null })],
      }),
      "neither",
    ],
    ["is not paid by losing its items", facts(emptied({ is_empty: true }), []), "unpaid"],
    [
      "nor by their coming back",
      facts(emptied({ is_empty: true, is_fulfilled: true }), []),
      "neither",
    ],
    [
      "is not paid by its balance while its deposit is reversed",
      facts(afterDeposit(1460), [reversedDeposit, paid(1460, { id: "balance" })]),
      "unpaid",
    ],
    [
      "is paid once that deposit was settled another way",
      facts(afterDeposit(0), [reversedDeposit], {
        ...waits,
        problems: [problem("reversed", "paid", { status: "resolved", resolution: "dismissed" })],
      }),
      "paid",
    ],
    [
      "is not paid by money that has all gone back",
      facts(
        afterDeposit(0, payment([record("capture", 1000), record("refund", 1000)])),
        [onOrder(paid(1000))],
        { ...waits, operations: [operation("refund", 1000, { record_id: "refund record" })] }
      ),
      "neither",
    ],
  ])("%s", (_name, known, outcome) => {
    const { steps } = planSettlement(known, NOW)
    const end = steps.reduce((so, step) => factsAfter(so, step, NOW), known)
    expect([namesOf(steps).includes("sibs.order.paid"), end.requests[0].is_order_unpaid]).toEqual([
      outcome === "paid",
      outcome === "unpaid",
    ])
    expect(planSettlement(end, NOW).steps).toEqual([])
  })
})

const byCard = paid(2460, { method: "card" })

table("money by another method than its session's", [
  [
    "replaces that session",
    facts(owing(2460), [byCard]),
    ["apply", "delete_session", ...PAID_IN_FULL],
  ],
  [
    "leaves a session that other money is promised to",
    facts(owing(4920), [byCard, paid(2460, { id: "second", payment_session_id: "session" })]),
    [
      "apply",
      "apply",
      "settled checkout",
      "clear amount_mismatch",
      "sibs.order.paid",
      "sibs.payment.paid",
      "sibs.payment.paid",
    ],
  ],
])

table("references", [
  [
    "keeps one that an edit has made too large",
    facts(owing(1230), [reference(2460)], { change_canceled_at: ago(HOUR) }),
    [],
  ],
  [
    "withdraws one that asks for a cancelled exchange",
    facts(owing(1230), [reference(2460)], { change_canceled_at: NOW }),
    ["withdraw reference"],
  ],
  [
    "withdraws one once cash has paid",
    facts(paidInCash, [reference(2460)]),
    ["closed checkout", "withdraw reference", "sibs.order.paid"],
  ],
  [
    "keeps only the newest of a request",
    facts(owing(2460), [reference(2460, { id: "old" }), reference(2460)]),
    ["withdraw old"],
  ],
  [
    "keeps two that together ask for no more than is owed",
    facts(owing(2460), [reference(1000, { id: "old" }), reference(1460, { request_id: "link" })], {
      requests: [request(), link()],
    }),
    [],
  ],
  [
    "withdraws the older of two that ask for the same money",
    facts(owing(2460), [reference(2460, { id: "old" }), reference(2460, { request_id: "link" })], {
      requests: [request(), link()],
    }),
    ["withdraw old"],
  ],
  [
    "reminds a day before one runs out",
    facts(owing(2460), [reference(2460, { created_at: ago(2 * DAY), deadline: after(NOW, DAY) })]),
    ["sibs.payment.expiring"],
  ],
  [
    "does not remind a shopper whose payment is notified",
    facts(owing(2460), [reference(2460, { created_at: ago(2 * DAY), deadline: after(NOW, DAY) })], {
      is_money_claimed: true,
    }),
    [],
  ],
])

const GIVES_UP = ["closed checkout", "sibs.payment.expired"]
const abandoned = { requests: [request({ abandoned_at: ago(SECOND) })] } satisfies Partial<Facts>

table("giving up", [
  ["waits out the window after a decline", facts(owing(2460), [declined(29 * MINUTE)]), []],
  ["then cancels the order", facts(owing(2460), [declined(HOUR)]), [...GIVES_UP, "cancel_order"]],
  [
    "but asks Status again first",
    facts(owing(2460), [declined(HOUR, { answered_at: ago(HOUR) })]),
    ["recheck"],
  ],
  [
    "gives an expired reference no window",
    facts(owing(2460), [reference(2460, { state: "expired", moved_at: NOW })]),
    [...GIVES_UP, "cancel_order"],
  ],
  ["waits for a live reference", facts(owing(2460), [declined(HOUR), reference(2460)]), []],
  [
    "waits for a link that the merchant sent",
    facts(owing(2460), [declined(HOUR)], { requests: [request(), link()] }),
    [],
  ],
  [
    "waits for a live reference of a link that has ended",
    facts(owing(2460), [declined(HOUR), reference(2460, { request_id: "link" })], {
      requests: [request(), link({ state: "closed" })],
    }),
    ["withdraw reference"],
  ],
  [
    "waits while money is notified",
    facts(owing(2460), [declined(HOUR)], { is_money_claimed: true }),
    [],
  ],
  [
    "keeps an order that was fulfilled",
    facts(owing(2460, { is_fulfilled: true }), [declined(HOUR)]),
    GIVES_UP,
  ],
  [
    "cancels nothing at the end of a link",
    facts(owing(2460), [], { requests: [link({ placed_at: ago(8 * DAY) })] }),
    ["closed link", "sibs.payment.expired"],
  ],
  [
    "ends a push for a shopper who gives up",
    facts(owing(2460), [attempt()], abandoned),
    ["end_attempt", ...GIVES_UP, "cancel_order"],
  ],
  [
    "but not on an answer from before that",
    facts(owing(2460), [attempt({ answered_at: ago(MINUTE) })], abandoned),
    ["recheck"],
  ],
  [
    "and withdraws a reference first",
    facts(owing(2460), [reference(2460)], abandoned),
    ["withdraw reference"],
  ],
  [
    "gives back what a cancelled order held",
    facts(owing(2460, { status: "canceled" }), []),
    ["closed checkout", "give_back"],
  ],
  [
    "gives it back where the order was cancelled before its completion was seen to end",
    facts(owing(2460, { status: "canceled" }), [], {
      requests: [request({ state: "draft", placed_at: null, is_order_unpaid: false })],
    }),
    ["open checkout", "closed checkout", "give_back"],
  ],
])

const halfTaken = payment([record("capture", 1230)], { unentered_cents: 1230 })
const capturedHalf = operation("capture", 1230, { record_id: "capture record" })

table("holds and cancelled orders", [
  [
    "says that an order is paid when it is edited down to what was captured",
    facts(withPayment(0, halfTaken), [onOrder(held(2460))], {
      requests: [request({ state: "settled" })],
      operations: [capturedHalf],
    }),
    ["resize_collection", "sibs.order.paid"],
  ],
  [
    "releases the rest when that order is completed",
    facts(
      withPayment(0, halfTaken, {
        status: "completed",
        collections: [collection(1230, { payments: [halfTaken] })],
      }),
      [onOrder(held(2460))],
      { ...done, operations: [capturedHalf] }
    ),
    ["release"],
  ],
  [
    "keeps the hold of a completed order that is not paid",
    facts(withPayment(2460, hold, { status: "completed" }), [onOrder(held(2460))], {
      requests: [request({ state: "settled" })],
    }),
    [],
  ],
  [
    "tells of a hold that an edit released",
    facts(
      withPayment(6150, { ...hold, is_canceled: true }),
      [onOrder(held(2460, { state: "canceled" }))],
      {
        requests: [request({ state: "settled" })],
        operations: [operation("cancellation", 2460)],
      }
    ),
    ["raise hold_released"],
  ],
  [
    "does not tell of it while the order is being cancelled",
    facts(
      withPayment(2460, { ...hold, is_canceled: true }),
      [onOrder(held(2460, { state: "canceled" }))],
      {
        requests: [request({ state: "settled", busy_until: after(NOW, MINUTE) })],
        operations: [operation("cancellation", 2460)],
      }
    ),
    [],
  ],
  [
    "takes that back if SIBS then denies the release, which has a problem of its own",
    facts(
      withPayment(6150, { ...hold, is_canceled: true }),
      [onOrder(held(2460, { state: "canceled" }))],
      {
        requests: [request({ state: "settled" })],
        operations: [operation("cancellation", 2460, { state: "refused" })],
        problems: [
          problem("hold_released", "paid"),
          problem("refund_failed", "cancellation", {
            detail: { operation: "cancellation", amount_cents: 2460 },
          }),
        ],
      }
    ),
    ["clear hold_released"],
  ],
  [
    "releases a cancelled order's hold, though SIBS once refused the merchant that",
    facts(withPayment(2460, hold, { status: "canceled" }), [onOrder(held(2460))], {
      ...done,
      operations: [operation("cancellation", 2460, { state: "refused", requested_by: "user" })],
    }),
    ["closed checkout", "release"],
  ],
  [
    "does not list a cancelled order's money again beside refund_failed",
    facts(withPayment(0, captured, { status: "canceled" }), [onOrder(paid(2460))], {
      ...done,
      operations: [operation("refund", 2460, { state: "refused", denied_at: NOW })],
      problems: [
        problem("refund_failed", "refund", { detail: { operation: "refund", amount_cents: 2460 } }),
      ],
    }),
    ["closed checkout"],
  ],
  [
    "nor beside a reversal",
    facts(
      withPayment(0, captured, { status: "canceled" }),
      [onOrder(paid(2460, { reversed_at: NOW, reversed_as: "Declined" }))],
      done
    ),
    ["closed checkout", "raise reversed"],
  ],
  [
    "lists money that a cancellation left at SIBS",
    facts(withPayment(0, captured, { status: "canceled" }), [onOrder(paid(2460))], done),
    ["closed checkout", "raise refund_failed"],
  ],
  [
    "but not while a refund of it is in doubt",
    facts(withPayment(0, captured, { status: "canceled" }), [onOrder(paid(2460))], {
      ...done,
      operations: [operation("refund", 2460, { state: "sent", finished_at: null })],
    }),
    ["closed checkout"],
  ],
])

const withRefund = (changes: object, more: Partial<Facts> = {}) =>
  ({
    ...facts(
      withPayment(
        0,
        payment([record("capture", 2460), record("refund", 700, { is_entered: false, ...changes })])
      ),
      [onOrder(paid(2460))],
      done
    ),
    ...more,
  }) as Facts
const ruled = (resolution: "dismissed" | "discarded") => ({
  problems: [problem("unknown_record", "refund record", { status: "resolved", resolution })],
})

const afterCrash = withRefund(
  { age_ms: 65 * SECOND, created_by: "user", is_pending: true },
  { requests: [settled({ busy_until: ago(10 * SECOND) })] }
)

table("a refund that SIBS never heard of", [
  ["is left to the workflow that may be writing it", withRefund({ age_ms: SECOND }), []],
  ["then stays, and becomes a question", withRefund({}), ["raise unknown_record"]],
  ["also where a route died just then", afterCrash, ["raise unknown_record"]],
  ["is removed when a person says so", withRefund({}, ruled("discarded")), ["discard_record"]],
  ["and entered when a person keeps it", withRefund({}, ruled("dismissed")), ["enter_record"]],
])

describe("the next look", () => {
  it.each<[string, Facts, Date | null]>([
    [
      "is at the end of the window",
      facts(owing(2460), [declined(29 * MINUTE)]),
      after(NOW, MINUTE),
    ],
    ["is never, for an order that is paid", facts(owing(2460), [paid(2460)]), null],
    ["waits for a young record", withRefund({ age_ms: 10 * SECOND }), after(NOW, 30 * SECOND)],
  ])("%s", (_name, known, next) => expect(planSettlement(known, NOW).next).toEqual(next))
})
