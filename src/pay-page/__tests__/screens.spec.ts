import { PAGE_STATES } from "../../../integration-tests/browser/pay/states"
import {
  ago,
  attempt,
  cartFacts,
  collection,
  declined,
  facts,
  held,
  link,
  NOW,
  onOrder,
  operation,
  owing,
  paid,
  payment,
  problem,
  reference,
  request,
  settled,
  withPayment,
} from "../../domain/orders/__tests__/builders"
import type { CartFacts, Facts, OrderFacts } from "../../domain/orders/facts"
import type { Attempt } from "../../domain/shared/records"
import { describeStatus } from "../../domain/shopper/describe-status"
import { tellOfMoney } from "../../domain/shopper/money-emails"
import { shopperStatus } from "../../domain/shopper/status"
import { chooseScreen, type Screen } from "../screens"

const [CHECKOUT] = cartFacts(0, []).requests
const NEW_SESSION = { ...CHECKOUT, id: "again" }
const CANCELED = owing(2460, { status: "canceled" })
const PAID = withPayment(0, payment([]))

const push = attempt({ phone: "351#912345678" })
const givenUp = { ...push, state: "failed", reason: "canceled" } as const
const aside = paid(2460, { destination: "problem" })
const onTheOrder = onOrder(paid(2460))
const second = { ...aside, id: "second" }

const STUCK = problem("paid_without_order", "paid")
const TWICE = problem("paid_twice", "second", { transaction_id: "second" })
const closedAs = (resolution: "dismissed" | "refunded", open = STUCK) => ({
  problems: [{ ...open, status: "resolved" as const, resolution }],
})
const refund = (cents: number, transaction_id = "paid") => ({
  operations: [operation("refund", cents, { transaction_id })],
})

const cart = (attempts: Attempt[], changes: Partial<CartFacts> = {}) =>
  cartFacts(2460, attempts, changes)
const paidOrder = (attempts: Attempt[], changes: Partial<OrderFacts> = {}) =>
  facts(PAID, attempts, { requests: [settled()], ...changes })
const showing = (shown: Attempt, others: Attempt[] = [], changes: Partial<OrderFacts> = {}) =>
  facts(owing(2460), [...others, shown], {
    requests: [request({ current_transaction_id: shown.id })],
    ...changes,
  })
const inNewSession = (known: Facts): Facts => ({ ...known, requests: [CHECKOUT, NEW_SESSION] })
const withoutSession = (total_cents: number, currency_code = "eur") => ({
  cart: { id: "cart", currency_code, total_cents, collection: collection(0, { sessions: [] }) },
})

const moved = { ...onTheOrder, request_id: "link", origin_request_id: "checkout" }
const attached = cart([], { attached_to: [facts(PAID, [moved], { requests: [link()] })] })
const dismissed = cart([aside], closedAs("dismissed"))
const partlyRefunded = cart([aside], { problems: [STUCK], ...refund(1000) })
const refunded = cart([aside], { ...closedAs("refunded"), ...refund(2460) })

/** The page of the newest request. */
function look(known: Facts) {
  const viewed = known.requests.at(-1) ?? CHECKOUT
  const standing = shopperStatus(viewed, known)
  const described = describeStatus(viewed, standing, known, NOW)
  const shown = { ...PAGE_STATES.phone.payment, ...described }
  return {
    ...described,
    screen: chooseScreen(shown, { language: "en" }, NOW),
    asks: standing.is_asking,
  }
}

describe("the screen", () => {
  it.each<[string, Facts, Screen]>([
    ["a cart's money is on its way", cart([paid(2460)]), "settling"],
    ["a paid cart is stuck", cart([paid(2460)], { problems: [STUCK] }), "no_order"],
    ["SIBS goes back on its money", cart([paid(2460, { reversed_at: NOW })]), "review"],
    [
      "a broken completion has left an order, and the cart is tried again",
      cart([paid(2460)], { problems: [problem("leftover_order", "order")] }),
      "settling",
    ],
    ["a part of a stuck cart's money is refunded", partlyRefunded, "no_order"],
    ["the same, in a new session", inNewSession(partlyRefunded), "no_order"],
    ["it is attached to another order", attached, "attached"],
    ["the same, in a new session", inNewSession(attached), "attached"],
    ["it is dismissed", dismissed, "dealt_with"],
    ["the same, in a new session", inNewSession(dismissed), "dealt_with"],
    ["all of it is refunded", refunded, "returned"],
    [
      "a stuck hold is released",
      cart([held(2460, { state: "canceled", destination: "problem" })], {
        operations: [operation("cancellation", 2460)],
      }),
      "returned",
    ],
    [
      "a renewal's order could not be made",
      cart([paid(2460)], {
        cart: null,
        problems: [STUCK],
        requests: [{ ...CHECKOUT, pay_first: false }],
      }),
      "no_order",
    ],
    ["a paid draft is deleted", cart([onTheOrder], { cart: null, requests: [link()] }), "no_order"],
    ["an unpaid draft is deleted", cart([], { cart: null, requests: [link()] }), "closed"],
    ["another session has taken a cart over", cart([], withoutSession(2460)), "replaced"],
    ["an order is paid", paidOrder([onTheOrder]), "paid"],
    ["a part of it is refunded", paidOrder([onTheOrder], refund(1000)), "paid"],
    ["all of it is refunded", paidOrder([onTheOrder], refund(2460)), "returned"],
    [
      "a second payment is on its way",
      paidOrder([onTheOrder, paid(2460, { id: "second" })]),
      "settling",
    ],
    ["it is paid twice", paidOrder([onTheOrder, second], { problems: [TWICE] }), "paid_twice"],
    ["the second is refunded", paidOrder([onTheOrder, second], refund(2460, "second")), "paid"],
    [
      "the second is dismissed",
      paidOrder([onTheOrder, second], closedAs("dismissed", TWICE)),
      "paid",
    ],
    ["another provider was paid first", paidOrder([second], { problems: [TWICE] }), "paid_twice"],
    ["an unpaid order is cancelled", facts(CANCELED, [declined(0)]), "closed"],
    ["its request can still be approved", facts(CANCELED, [givenUp]), "still_open"],
    ["that request has run out", facts(CANCELED, [{ ...givenUp, deadline: ago(1) }]), "closed"],
    [
      "SIBS reports that it was approved",
      facts(CANCELED, [givenUp], { is_money_claimed: true }),
      "confirming",
    ],
    ["it is paid after all", facts(CANCELED, [aside]), "order_canceled"],
    [
      "a paid order is cancelled, and not refunded",
      facts(CANCELED, [onTheOrder]),
      "order_canceled",
    ],
    ["it is refunded", facts(CANCELED, [onTheOrder], refund(2460)), "returned"],
    [
      "it is paid back another way",
      facts(CANCELED, [onTheOrder], closedAs("dismissed", problem("refund_failed", "paid"))),
      "dealt_with",
    ],
    [
      "Status lags behind a notification",
      showing(push, [], { is_money_claimed: true }),
      "confirming",
    ],
    [
      "a link has run out",
      facts(owing(2460), [], { requests: [link({ state: "closed" })] }),
      "link_expired",
    ],
  ])("asks for nothing when %s", (_name, known, screen) => {
    expect(look(known)).toMatchObject({ screen, asks: false })
  })

  it.each<[string, Facts, Screen, string[]]>([
    ["a refunded cart has a new session", inNewSession(refunded), "phone", []],
    ["a cancelled cart's request was declined", cart([declined(0)]), "phone", []],
    ["an earlier session's request is live", inNewSession(cart([push])), "phone", ["mbway"]],
    ["a request is live", showing(push), "push", []],
    ["SIBS has not said that it sent it", showing({ ...push, started_at: null }), "sending", []],
    ["a reference follows a request", showing(reference(2460), [push]), "reference", ["mbway"]],
    [
      "a request fails beside a reference",
      showing(declined(0, { phone: push.phone }), [reference(2460)]),
      "failed",
      ["multibanco"],
    ],
    [
      "a request for another part is live",
      facts(owing(2460), [{ ...push, amount_cents: 1460 }], {
        requests: [request(), link({ part_cents: 1000 })],
      }),
      "phone",
      [],
    ],
  ])("asks, and names what else can be paid, when %s", (_name, known, screen, methods) => {
    const open_attempts = methods.map((method) => ({ method }))

    expect(look(known)).toMatchObject({ screen, asks: true, open_attempts })
  })

  it("gives no sum of a cart that is no longer in euros", () => {
    expect(look(cart([], withoutSession(3100, "usd")))).toMatchObject({
      amount: 24.6,
      next_amount: 24.6,
      outstanding_amount: 24.6,
    })
  })
})

describe("the e-mail about a payment", () => {
  const listed = cart([paid(2460)], { problems: [STUCK] })

  it.each<[string, Facts, string | null, string | null]>([
    ["tells of a stuck cart", listed, null, "received"],
    ["tells of it once", listed, "received", null],
    ["waits while a cart is completed", cart([paid(2460)]), null, null],
    ["tells of a second payment", paidOrder([second], { problems: [TWICE] }), null, "paid_twice"],
    ["tells of the order that followed", paidOrder([onTheOrder]), "received", "placed"],
    ["tells of a part refunded", partlyRefunded, "received", "returned:1000"],
    ["tells of the rest", refunded, "returned:1000", "returned:2460"],
    ["tells of a dismissal", dismissed, "received", "dealt_with"],
    ["leaves an ordinary payment to the store", paidOrder([onTheOrder]), null, null],
    [
      "leaves an order's refund to the store",
      paidOrder([onTheOrder], refund(2460)),
      "placed",
      null,
    ],
    ["digs up nothing that ended while e-mails were off", refunded, null, null],
  ])("%s", (_name, known, emailed_as, mark) => {
    const attempts = known.attempts.map((one) => ({ ...one, emailed_as }))
    const steps = [
      ...tellOfMoney({ ...known, attempts, settings: { ...known.settings, emails: true } }),
    ]
    const ids = steps.flatMap((step) => (step.type === "owe_email" ? step.email.id : []))

    expect(ids).toEqual(mark ? [`${attempts[0]?.id}:${mark}`] : [])
  })
})
