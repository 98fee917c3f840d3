import { check } from "../check"
import type { Action, CartProblem, Evidence, Order, Problem, SibsOperation } from "../evidence"

const REFUND: SibsOperation = {
  id: "r1",
  merchantTransactionId: "mr1",
  kind: "refund",
  state: "succeeded",
  amountCents: 1000,
  wasAskedAbout: true,
}

const BUYER = { name: "Ana Silva", email: "ana@example.com" }

/** An order of 30.00 that was paid, and of which 10.00 was refunded. */
function soundBooks(): Evidence {
  const records = [
    { id: "capture", kind: "capture", cents: 3000, is_entered: true },
    { id: "refund", kind: "refund", cents: 1000, is_entered: true },
  ] as const
  const payment = { id: "pay", is_sibs: true, is_canceled: false, is_older: false, cents: 3000 }
  return {
    isLate: false,
    sibs: [
      {
        id: "s1",
        merchantTransactionId: "m1",
        description: "#1",
        state: "paid",
        paymentType: "PURS",
        amountCents: 3000,
        capturedCents: 3000,
        refundedCents: 1000,
        releasedCents: 0,
        operations: [{ ...REFUND }],
        attachedTo: [],
        firstAnsweredAt: new Date("2026-01-01T10:00:00Z"),
        isWrongAmount: false,
        wasReversed: false,
      },
    ],
    acknowledged: [{ notificationId: "n1", transactionId: "s1" }],
    undeliveredWebhooks: 0,
    orders: [
      {
        id: "order",
        display_id: 1,
        cart_id: "cart",
        status: "pending",
        total_cents: 2000,
        entered_cents: 2000,
        summary_cents: 2000,
        collections: [
          {
            captured_cents: 3000,
            refunded_cents: 1000,
            payments: [{ ...payment, records: records.map((record) => ({ ...record })) }],
          },
        ],
        reservations: 1,
        email: BUYER.email,
        units: 3,
        made_from: "cart",
        completion: "finished",
        lacks_stock: false,
        request_states: ["settled"],
        times_announced_paid: 1,
        refund_wish_cents: 1000,
        take_limit_cents: Infinity,
      },
    ],
    attempts: [
      {
        id: "first",
        spg_transaction_id: "s1",
        merchant_transaction_id: "m1",
        order_id: "order",
        cart_id: "cart",
        state: "paid",
        payment_id: "pay",
        times_applied: 1,
        moves: [{ from: "pending", to: "paid", at: "2026-01-01T10:00:01Z" }],
      },
    ],
    operations: [
      {
        id: "op",
        transaction_id: "first",
        merchant_transaction_id: "mr1",
        kind: "refund",
        record_id: "refund",
        was_sent: true,
        is_finished: true,
      },
    ],
    movements: [3000, -1000].map((amount_cents) => ({
      id: `m${amount_cents}`,
      transaction_id: "first",
      amount_cents,
      times_announced: 1,
    })),
    notifications: [{ notification_id: "n1", transaction_id: "first", status: "processed" }],
    problems: [],
    unsentEvents: 0,
    asks: [{ sibsId: "s1", shownCents: 3000, owedCents: [3000, 3000], units: 3 }],
    carts: [{ id: "cart", email: BUYER.email, spoiledBy: null }],
    cartProblems: [],
    actions: [],
    placements: [],
    secondAsks: [],
    codes: [{ cart_id: "cart", used: 1 }],
    written: [{ id: "refund", orderId: "order", then: "10 By hand", now: "10 By hand" }],
  }
}

type Change = (books: Evidence) => unknown

const paymentOf = (books: Evidence) => books.orders[0].collections[0].payments[0]

function list(books: Evidence, kind: Problem["kind"], subject: string, detail: Problem["detail"]) {
  const transaction_id = subject === "again" ? subject : "first"
  books.problems.push({
    id: kind,
    kind,
    subject_id: subject,
    transaction_id,
    order_id: "order",
    detail,
    is_open: true,
  })
}

function payAgain(books: Evidence, kind?: Problem["kind"], amount_cents = 3000) {
  const ids = { spg_transaction_id: "s2", merchant_transaction_id: "m2", payment_id: null }
  const second = { id: "s2", merchantTransactionId: "m2", refundedCents: 0, operations: [] }
  books.sibs.push({ ...books.sibs[0], ...second })
  books.attempts.push({ ...books.attempts[0], ...ids, id: "again" })
  books.movements.push({ ...books.movements[0], transaction_id: "again" })
  if (kind) list(books, kind, "again", { amount_cents })
}

function leaveReference(books: Evidence) {
  payAgain(books)
  Object.assign(books.sibs[1], { paymentType: "PREF", state: "pending", capturedCents: 0 })
  books.movements.pop()
  Object.assign(books.attempts[1], { state: "pending", moves: [] })
}

function declineRefund(books: Evidence, isListed: boolean) {
  books.sibs[0].operations[0].state = "declined"
  books.sibs[0].refundedCents = 0
  books.movements.push({ ...books.movements[1], amount_cents: 1000 })
  if (isListed) list(books, "reversed", "op", { operation: "refund", amount_cents: 1000 })
}

function refundInBackoffice(books: Evidence, isListed: boolean) {
  books.sibs[0].operations.push({
    ...REFUND,
    id: "r2",
    merchantTransactionId: "",
    inBackoffice: true,
  })
  books.sibs[0].refundedCents += 1000
  if (isListed) list(books, "changed_at_sibs", "r2", { amount_cents: 1000 })
}

function cancel(books: Evidence, ...listedCents: number[]) {
  books.orders[0].status = "canceled"
  for (const amount_cents of listedCents) {
    list(books, "refund_failed", "first", { operation: "refund", amount_cents })
  }
}

function neverPay(books: Evidence, { reservations = 0, used = 0 }) {
  Object.assign(books, {
    sibs: [],
    attempts: [],
    operations: [],
    codes: [{ cart_id: "cart", used }],
  })
  const empty = { entered_cents: 0, summary_cents: 0, collections: [] }
  Object.assign(books.orders[0], { ...empty, status: "canceled", reservations })
}

/** The cart was paid first and then spoiled, so its money is in a problem. */
function stick(books: Evidence, shown: Partial<CartProblem> = {}) {
  Object.assign(books, { orders: [], operations: [], codes: [] })
  books.movements.pop()
  Object.assign(books.sibs[0], { description: "cart", refundedCents: 0, operations: [] })
  Object.assign(books.attempts[0], { order_id: null, payment_id: null })
  Object.assign(books.carts[0], { spoiledBy: "its sale ended", attemptsBeforeSpoiled: ["first"] })
  list(books, "paid_without_order", "first", { amount_cents: 3000, cart_id: "cart" })
  books.cartProblems.push({
    ...{ id: "paid_without_order", cartId: "cart", sibsId: "s1", cents: 3000, refundedCents: 0 },
    ...{ isHold: false, actions: ["place", "refund"], buyer: BUYER },
    items: [{ title: "Postcard", quantity: 3 }],
    ...shown,
  })
  return books.carts[0]
}

function leaveOrder(
  books: Evidence,
  isNamed: boolean,
  completion: Order["completion"] = "cut_short"
) {
  const empty = { entered_cents: 0, summary_cents: 0, collections: [], request_states: [] }
  books.orders.push({ ...books.orders[0], ...empty, id: "twin", cart_id: null, completion })
  books.sibs[0].description = "cart"
  if (!isNamed) return
  list(books, "leftover_order", "twin", {})
  Object.assign(books.problems[0], { transaction_id: "first", order_id: "twin" })
}

function addEmptyPayment(books: Evidence, is_older: boolean, is_canceled: boolean) {
  const empty = { ...paymentOf(books), id: "empty", is_older, is_canceled, records: [] }
  books.orders[0].collections[0].payments.push(empty)
}

function place(books: Evidence, orderId = "order") {
  books.placements.push({ cartId: "cart", sibsId: "s1", orderId })
  return books.orders[0]
}

function act(books: Evidence, status: number, more: Partial<Action> = {}) {
  const same = { before: "open", after: "open" }
  books.actions.push({ cartId: "cart", name: "place", status, mustWork: false, ...same, ...more })
}

function invariantsBrokenBy(change: Change) {
  const books = soundBooks()
  change(books)
  return [...new Set(check(books).map(({ invariant }) => invariant))]
}

describe("the chaos checker", () => {
  it.each<[string, Change]>([
    ["books that agree", () => undefined],
    ["surplus money that is listed", (b) => payAgain(b, "paid_twice")],
    ["a refund that was declined after all, and is listed", (b) => declineRefund(b, true)],
    ["a refund in the Backoffice that is listed", (b) => refundInBackoffice(b, true)],
    ["a cancelled order whose money is listed", (b) => cancel(b, 1500, 500)],
    ["money that a rolled-back completion asked for", (b) => (b.orders[0].display_id = 2)],
    ["the void payment of a rolled-back completion", (b) => addEmptyPayment(b, true, true)],
    ["an unpaid order that has left nothing behind", (b) => neverPay(b, {})],
    ["a cart that spoiled while it was being paid, and is listed", (b) => stick(b)],
    ["a leftover order that is named", (b) => leaveOrder(b, true)],
    ["the order that was paid for", (b) => place(b)],
    ["a refusal that changed nothing", (b) => act(b, 400)],
  ])("passes %s", (_name, change) => {
    expect(invariantsBrokenBy(change)).toEqual([])
  })

  const back = { from: "paid", to: "pending", at: "2026-01-01T10:00:02Z" } as const
  const late = (books: Evidence) => Object.assign(books, { isLate: true })
  const release = { operation: "cancellation", amount_cents: 3000 } as const
  it.each<[string, number, Change]>([
    ["an acknowledged notification with no row", 1, (b) => b.notifications.pop()],
    ["a payment that Status was never asked about", 2, (b) => (b.sibs[0].firstAnsweredAt = null)],
    ["a refund that rests on its reply", 2, (b) => (b.sibs[0].operations[0].wasAskedAbout = false)],
    ["a move backward", 3, (b) => b.attempts[0].moves.push(back)],
    ["a payment applied twice", 3, (b) => (b.attempts[0].times_applied = 2)],
    ["a rolled-back payment that still stands", 3, (b) => addEmptyPayment(b, true, false)],
    ["a cancelled payment that SIBS never had", 3, (b) => addEmptyPayment(b, false, true)],
    ["an order announced twice", 3, (b) => (b.orders[0].times_announced_paid = 2)],
    ["more taken than anybody meant", 3, (b) => (b.orders[0].take_limit_cents = 1500)],
    ["a capture that is one cent short", 4, (b) => (paymentOf(b).records[0].cents -= 1)],
    ["a refund that Medusa does not show", 4, (b) => paymentOf(b).records.pop()],
    ["a refund that SIBS did not make", 4, (b) => declineRefund(b, false)],
    ["a refund in the Backoffice that is listed nowhere", 4, (b) => refundInBackoffice(b, false)],
    ["money on another's order", 4, (b) => (b.sibs[0].description = "#2")],
    ["money counted twice on the order", 4, (b) => (b.orders[0].entered_cents += 3000)],
    ["a summary that missed a refund", 4, (b) => (b.orders[0].summary_cents = 3000)],
    ["an order that is overpaid in silence", 4, (b) => (b.orders[0].total_cents = 1500)],
    ["more refunded than the merchant meant", 4, (b) => (b.orders[0].refund_wish_cents = 500)],
    ["a cancelled order whose money is kept", 4, (b) => cancel(b)],
    ["money that is listed twice", 4, (b) => cancel(b, 2000, 2000)],
    ["surplus money that is listed nowhere", 4, (b) => payAgain(b)],
    ["a problem with the wrong amount", 4, (b) => payAgain(b, "paid_twice", 2999)],
    ["a problem that is untrue", 4, (b) => payAgain(b, "paid_after_cancel")],
    ["a problem about a hold that never was", 4, (b) => list(b, "refund_failed", "first", release)],
    ["a finished order that is called a leftover", 4, (b) => leaveOrder(b, true, "finished")],
    ["a problem that outlasts its way out", 4, (b) => payAgain(late(b), "paid_twice")],
    ["a refund with no movement", 4, (b) => b.movements.pop()],
    ["a movement of which no event tells", 4, (b) => (b.movements[0].times_announced = 0)],
    ["an attempt that stays pending", 5, (b) => (b.attempts[0].state = "pending")],
    ["an operation that stays unfinished", 5, (b) => (b.operations[0].is_finished = false)],
    ["a notification that stays unprocessed", 5, (b) => (b.notifications[0].status = "received")],
    ["a paid order of which no event tells", 5, (b) => (b.orders[0].times_announced_paid = 0)],
    ["a page that showed another sum", 6, (b) => (b.asks[0].shownCents = 2460)],
    ["asking for more than was owed", 6, (b) => (b.asks[0].owedCents = [2000, 2000])],
    ["a link to a paid order", 6, (b) => b.orders[0].request_states.push("open")],
    ["a reference for a paid order", 6, leaveReference],
    ["stock that an unpaid order keeps", 6, (b) => neverPay(b, { reservations: 1 })],
    ["a code that an unpaid order keeps", 6, (b) => neverPay(b, { used: 1 })],
    ["somebody's record that is gone", 7, (b) => (b.written[0].now = null)],
    ["somebody's record that lost its note", 7, (b) => (b.written[0].now = "10")],
    ["asking for a cart that had spoiled", 8, (b) => (stick(b).attemptsBeforeSpoiled = [])],
    ["a whole cart that is stuck", 8, (b) => (stick(b).spoiledBy = null)],
    ["a stuck cart with no buyer", 8, (b) => stick(b, { buyer: null })],
    ["a stuck cart with other goods", 8, (b) => stick(b, { items: [{ title: "A", quantity: 4 }] })],
    ["a stuck cart that cannot be placed", 8, (b) => stick(b, { actions: ["refund"] })],
    ["money on an unfinished order", 8, (b) => (b.orders[0].completion = "cut_short")],
    ["money on an order with no stock", 8, (b) => (b.orders[0].lacks_stock = true)],
    ["a leftover order that nothing names", 8, (b) => leaveOrder(b, false)],
    ["placing other goods than were paid for", 8, (b) => (place(b).units = 4)],
    ["placing that names another order", 8, (b) => place(b, "other")],
    ["a way out that is offered and refused", 8, (b) => act(b, 400, { mustWork: true })],
    ["a second ask", 9, (b) => b.secondAsks.push({ cartId: "cart", where: "The page" })],
    ["a refusal that changed something", 9, (b) => act(b, 400, { after: "resolved" })],
    ["a success that changed nothing", 9, (b) => act(b, 200)],
  ])("fails %s", (_name, invariant, change) => {
    expect(invariantsBrokenBy(change)).toEqual([invariant])
  })
})
