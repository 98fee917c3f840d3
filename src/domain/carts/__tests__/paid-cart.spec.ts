import {
  ago,
  attempt,
  cartFacts,
  collection,
  declined,
  facts,
  namesOf,
  NOW,
  operation,
  owing,
  paid,
  payment,
  problem,
  record,
  reference,
  request,
} from "../../orders/__tests__/builders"
import type { Cart, CartFacts, Facts, Leftover, OrderFailure, Session } from "../../orders/facts"
import { planSettlement } from "../../orders/plan"
import type { ProblemDetail } from "../../problems/problems"
import { after, DAY, HOUR, MINUTE, SECOND } from "../../shared/time"
import { MANUAL_PROVIDER_ID } from "../../shared/vocabulary"
import { because } from "../causes"
import { isFinished } from "../leftovers"
import { findShortage, type Need, obstacle } from "../obstacles"
import { lostItsSession } from "../paid-cart"

const [SESSION] = collection(2460).sessions as [Session]
const [REQUEST] = cartFacts(2460, []).requests
const MONEY = { amount_cents: 2460, currency: "EUR", is_hold: false, cart_id: "cart" }

function paidCart(cart: Partial<Cart> = {}, changes: Partial<CartFacts> = {}): CartFacts {
  const known = cartFacts(2460, [paid(2460, { moved_at: ago(MINUTE) })], changes)
  return { ...known, cart: changes.cart === null ? null : { ...known.cart!, ...cart } }
}
const sessions = (...all: Partial<Session>[]) => ({
  collection: collection(2460, { sessions: all.map((one) => ({ ...SESSION, ...one })) }),
})
const listed = (detail: ProblemDetail) => ({
  problems: [problem("paid_without_order", "paid", { detail: { ...MONEY, ...detail } })],
})
const placed = {
  problems: [problem("paid_without_order", "paid", { status: "resolved", resolution: "placed" })],
}
const failure = (changes: Partial<OrderFailure> = {}) => ({
  failure: { of: "completion", message: "No", refusal: null, ...changes } as const,
})
const refusal = failure({ refusal: { code: null } })
const noStock = { obstacle: obstacle("out_of_stock", "Sardines") }
const leftover = (changes: Partial<Leftover> = {}) => ({
  leftovers: [
    { id: "left", display_id: 7, number: "7", age_ms: MINUTE, is_linked: true, ...changes },
  ],
})

/** A raised problem is named by its cause, where it has one. */
function stepsOf(known: Facts): string[] {
  return planSettlement(known, NOW)
    .steps.filter(({ type }) => type !== "return_credit")
    .flatMap((step) => (step.type === "raise" && step.problem.detail.cause) || namesOf([step]))
}

describe("a cart that is paid first", () => {
  it.each<[string, Facts, string[]]>([
    ["is left alone while its attempt is live", cartFacts(2460, [attempt()]), []],
    ["and after a decline", cartFacts(2460, [declined(DAY)]), []],
    ["is completed once it is paid", paidCart(), ["complete_cart"]],
    [
      "but not with test money",
      cartFacts(2460, [paid(2460, { account_id: "test account" })]),
      ["raise test_money"],
    ],
    ["gets a new session where it has none", paidCart(sessions()), ["renew_session"]],
    [
      "or one of a provider that is only selected",
      paidCart(sessions({ provider_id: MANUAL_PROVIDER_ID })),
      ["renew_session"],
    ],
    [
      "or one of a method that did not pay",
      cartFacts(2460, [paid(2460, { method: "card" })]),
      ["renew_session"],
    ],
    [
      "or one that a crash left with no request",
      paidCart(sessions({ id: "new" })),
      ["renew_session"],
    ],
    [
      "leaves a provider alone that may have money",
      paidCart(sessions({ provider_id: "pp_stripe", status: "authorized" })),
      ["other_provider"],
    ],
    ["is not completed for more than was paid", paidCart({ total_cents: 4920 }), ["cart_changed"]],
    ["nor for the same figure in dollars", paidCart({ currency_code: "usd" }), ["cart_changed"]],
    [
      "is completed once it is whole again",
      paidCart({}, listed(because("cart_changed"))),
      ["complete_cart"],
    ],
    [
      "but not unasked once a refund was tried",
      paidCart(
        {},
        {
          ...listed(because("cart_changed")),
          operations: [operation("refund", 2460, { state: "refused" })],
        }
      ),
      ["refund_tried"],
    ],
    [
      "is tried again when the merchant asks",
      paidCart({}, listed({ ...because("refused"), is_retry_asked: true })),
      ["complete_cart"],
    ],
    ["is not put to a completion that would fail on stock", paidCart(noStock), ["out_of_stock"]],
    ["is listed when it has gone", paidCart({}, { cart: null }), ["cart_gone"]],
    ["or is refused", paidCart({}, refusal), ["refused"]],
    [
      "by the cause that can be seen, whatever the error",
      paidCart(noStock, failure()),
      ["out_of_stock"],
    ],
    [
      "is not tried again unasked after a refusal",
      paidCart({}, listed(because("out_of_stock", { name: "Sardines" }))),
      [],
    ],
    ["nor where an earlier release listed it", paidCart({}, listed({ error: "No stock" })), []],
    [
      "waits after a fault",
      paidCart({}, listed({ ...because("failed"), retry_at: after(NOW, SECOND).toISOString() })),
      [],
    ],
    [
      "and is then tried again",
      paidCart({}, listed({ ...because("failed"), retry_at: NOW.toISOString() })),
      ["complete_cart"],
    ],
    ["is completed for `place` where it can be", paidCart({}, placed), ["complete_cart"]],
    ["and else made from what was paid for", paidCart(noStock, placed), ["place_order"]],
    ["also when that completion fails", paidCart({}, { ...placed, ...failure() }), ["place_order"]],
    ["or the cart has gone", paidCart({}, { ...placed, cart: null }), ["place_order"]],
    [
      "is listed again if that is refused",
      paidCart({}, { ...placed, ...failure({ of: "placing" }) }),
      ["refused"],
    ],
    [
      "frees a session that a failed completion left waiting",
      { ...paidCart(sessions({ status: "pending_authorization" })), attempts: [] },
      ["reopen_session"],
    ],
    [
      "replaces one that it left with a payment",
      paidCart(
        { collection: collection(2460, { payments: [payment([record("capture", 2460)])] }) },
        refusal
      ),
      ["replace_session", "void_payment", "refused"],
    ],
    [
      "is parted from the order that a broken completion left",
      paidCart({ is_half_completed: true }, leftover()),
      ["raise leftover_order", "reopen_cart"],
    ],
    [
      "but not while that may still be running",
      paidCart({ is_half_completed: true }, leftover({ age_ms: SECOND })),
      [],
    ],
    ["and from a link with no order", paidCart({ is_half_completed: true }), ["reopen_cart"]],
    [
      "does not wait for a row that nothing links to",
      paidCart({}, leftover({ is_linked: false, age_ms: SECOND })),
      ["complete_cart"],
    ],
    [
      "forgets a leftover that was cancelled",
      cartFacts(2460, [declined(DAY)], {
        leftovers: [],
        problems: [problem("leftover_order", "left")],
      }),
      ["clear leftover_order"],
    ],
  ])("%s", (_name, known, steps) => expect(stepsOf(known)).toEqual(steps))

  it.each<[string, Facts]>([
    [
      "a rollback",
      cartFacts(2460, [], { requests: [{ ...REQUEST, payment_collection_id: "id" }] }),
    ],
    ["a crash", paidCart()],
  ])("gets back the credit that %s may have kept", (_name, known) => {
    expect(namesOf(planSettlement(known, NOW).steps)).toContain("return_credit")
  })

  it.each([
    [SECOND, 10 * SECOND],
    [MINUTE, MINUTE],
    [5 * HOUR, HOUR],
    [DAY, null],
  ])("is tried again after a fault, when %d ms old, in %s ms", (age, gap) => {
    const known = cartFacts(2460, [paid(2460, { moved_at: ago(age) })], failure())
    expect(planSettlement(known, NOW).next).toEqual(gap && after(NOW, gap))
  })

  it.each<[string, Partial<Cart>, boolean]>([
    ["stands while its session does", {}, false],
    ["is void if a storefront has replaced that", sessions({ id: "new" }), true],
    ["or has only deleted it so far", sessions(), true],
    [
      "stands if its rollback replaced it",
      { collection: collection(2460, { sessions: [], payments: [payment([])] }) },
      false,
    ],
  ])("a completion's refusal %s", (_name, cart, expected) => {
    const refused = { ...refusal.failure, session_id: SESSION.id }
    expect(lostItsSession(refused, paidCart(cart).cart!)).toBe(expected)
  })

  it("names a leftover in its own problem", () => {
    const { steps } = planSettlement(paidCart(noStock, leftover({ is_linked: false })), NOW)
    expect(steps.at(-1)).toMatchObject({ problem: { detail: { leftover_order_id: "left" } } })
  })
})

describe("money that is on no order", () => {
  const of = (changes: object, money = paid(2460)) =>
    cartFacts(2460, [money], { requests: [{ ...REQUEST, pay_first: false, ...changes }] })

  it.each<[string, Facts]>([
    ["rolled_back", of({})],
    ["order_deleted", of({ cart_id: null, state: "closed" })],
    ["renewal_failed", of({ cart_id: null }, paid(2460, { is_charge: true }))],
  ])("has the cause %s", (cause, known) => expect(stepsOf(known)).toEqual([cause]))

  it.each([
    ["the older of two payments", {}, "older"],
    ["or the one that `place` was chosen for", placed, "paid"],
  ])("goes on the new order: %s", (_name, changes, id) => {
    const known = facts(owing(2460), [paid(2460, { id: "older" }), paid(2460)], changes)
    const applied = planSettlement(known, NOW).steps.filter(({ type }) => type === "apply")
    expect(applied).toMatchObject([{ attempt: { id } }])
  })

  it("is no problem on an order that asks for just the rest", () => {
    const known = facts(owing(4920), [paid(2460), reference(2460)])
    expect(stepsOf(known)).not.toContain("raise amount_mismatch")
  })
})

describe("the order that a paid cart is linked to", () => {
  const authorized = sessions({ provider_id: MANUAL_PROVIDER_ID, status: "authorized" }).collection
  const rolledBack = collection(2460, {
    sessions: [{ ...SESSION, status: "authorized" }],
    payments: [{ ...payment([]), is_canceled: true }],
  })
  const asked = {
    requests: [{ ...REQUEST, state: "open", order_id: "order" }],
  } as Partial<CartFacts>

  it.each([
    ["is no order while no provider was asked", {}, {}, false],
    ["nor once it is cancelled in that state", { status: "canceled", version: 2 }, {}, false],
    ["nor if we were asked for another", { id: "twin" }, asked, false],
    ["is one if we were asked for it", {}, asked, true],
    ["but not once a rollback has unlinked its collection", { collections: [] }, asked, false],
    ["or has cancelled its payment", { collections: [rolledBack] }, asked, false],
    ["is one if another provider was asked", { collections: [authorized] }, {}, true],
    ["or the merchant has worked on it", { version: 2 }, {}, true],
    ["or a worker has seen it stand", {}, { requests: [request()] } as Partial<CartFacts>, true],
  ])("%s", (_name, order, ledger, expected) => {
    expect(isFinished(owing(2460, order), paidCart({}, ledger))).toBe(expected)
  })
})

describe("what a cart needs", () => {
  const need = (changes: Partial<Need> = {}): Need => ({
    kind: "stock",
    key: "tin",
    name: "Sardines",
    wanted: 2,
    left: 3,
    ...changes,
  })
  const code = need({ kind: "promotion", key: "code", wanted: 1, left: 0 })

  it.each([
    ["is there", [need()], { tin: 1 }, undefined],
    ["is held by others", [need()], { tin: 2 }, "stock_held"],
    ["adds up over its lines", [need(), need()], {}, "out_of_stock"],
    ["is named first where it is gone for good", [need(), code], { tin: 2 }, "promotion_ended"],
  ])("%s", (_name, needs, held, expected) => {
    expect(findShortage(needs, held)?.code).toBe(expected)
  })
})
