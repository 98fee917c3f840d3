import { check } from "../check"
import type { Evidence, Problem } from "../evidence"

/** One order of 30.00, paid, with 10.00 refunded. */
function soundBooks(): Evidence {
  return {
    sibs: [
      {
        id: "s1",
        merchantTransactionId: "m1",
        state: "paid",
        paymentType: "PURS",
        amountCents: 3000,
        capturedCents: 3000,
        refundedCents: 1000,
        releasedCents: 0,
        firstAnsweredAt: new Date("2026-01-01T10:00:00Z"),
        isWrongAmount: false,
      },
    ],
    acknowledged: [{ notificationId: "n1", transactionId: "s1" }],
    undeliveredWebhooks: 0,
    orders: [
      {
        id: "order",
        is_canceled: false,
        payments: [3000],
        records: [
          { kind: "capture", cents: 3000, is_listed: false },
          { kind: "refund", cents: 1000, is_listed: false },
        ],
        entered_cents: 2000,
        summary_cents: 2000,
        collection_cents: 2000,
        request_state: "settled",
        awaits_shopper: false,
        refund_wish_cents: 1000,
      },
    ],
    transactions: [
      {
        id: "try",
        spg_transaction_id: "s1",
        merchant_transaction_id: "m1",
        order_id: "order",
        state: "paid",
        destination: "order",
        times_applied: 1,
        moves: [{ from: "pending", to: "paid", at: "2026-01-01T10:00:01Z" }],
      },
    ],
    operations: [
      { id: "op", transaction_id: "try", kind: "refund", amount_cents: 1000, is_finished: true },
    ],
    notifications: [{ notification_id: "n1", transaction_id: "try", status: "processed" }],
    problems: [],
    unsentEvents: 0,
  }
}

function payAgain(books: Evidence, problem?: Partial<Problem>) {
  const ids = { spg_transaction_id: "s2", merchant_transaction_id: "m2" }
  books.sibs.push({ ...books.sibs[0], id: "s2", merchantTransactionId: "m2", refundedCents: 0 })
  books.transactions.push({ ...books.transactions[0], ...ids, id: "again", destination: "problem" })
  if (!problem) return
  const subject = { subject_id: "again", transaction_id: "again" }
  books.problems.push({ kind: "paid_twice", amount_cents: 3000, ...subject, ...problem })
}

function invariantsBrokenBy(change: (books: Evidence) => unknown) {
  const books = soundBooks()
  change(books)
  return [...new Set(check(books).map(({ invariant }) => invariant))]
}

describe("the chaos checker", () => {
  it("passes books that agree", () => {
    expect(check(soundBooks())).toEqual([])
  })

  it("passes surplus money that is listed as a problem", () => {
    expect(invariantsBrokenBy((books) => payAgain(books, {}))).toEqual([])
  })

  const back = { from: "paid", to: "pending", at: "2026-01-01T10:00:02Z" } as const
  it.each<[string, number, (books: Evidence) => unknown]>([
    ["an acknowledged notification with no row", 1, (b) => b.notifications.pop()],
    ["a payment that Status was never asked about", 2, (b) => (b.sibs[0].firstAnsweredAt = null)],
    ["a move backward", 3, (b) => b.transactions[0].moves.push(back)],
    ["a payment applied twice", 3, (b) => (b.transactions[0].times_applied = 2)],
    ["a capture that is one cent short", 4, (b) => (b.orders[0].records[0].cents -= 1)],
    ["a refund that Medusa does not show", 4, (b) => b.orders[0].records.pop()],
    ["money counted twice on the order", 4, (b) => (b.orders[0].entered_cents += 3000)],
    ["a summary that missed a refund", 4, (b) => (b.orders[0].summary_cents = 3000)],
    ["more refunded than the merchant meant", 4, (b) => (b.orders[0].refund_wish_cents = 500)],
    ["a cancelled order whose money is kept", 4, (b) => (b.orders[0].is_canceled = true)],
    ["surplus money that is listed nowhere", 4, (b) => payAgain(b)],
    ["a problem with the wrong amount", 4, (b) => payAgain(b, { amount_cents: 2999 })],
    ["a problem that is untrue", 4, (b) => payAgain(b, { kind: "paid_after_cancel" })],
    ["a try that stays pending", 5, (b) => (b.transactions[0].state = "pending")],
    ["an operation that stays unfinished", 5, (b) => (b.operations[0].is_finished = false)],
    ["a notification that stays unprocessed", 5, (b) => (b.notifications[0].status = "received")],
    ["an order that waits for ever", 5, (b) => (b.orders[0].request_state = "open")],
  ])("fails %s", (_name, invariant, change) => {
    expect(invariantsBrokenBy(change)).toEqual([invariant])
  })
})
