import type { SibsShopperAttempt, SibsShopperPayment } from "../../../src/domain/shopper/payment"
import type { Visit } from "../../../src/pay-page/visit"

export type PageState = { payment: SibsShopperPayment; visit?: Omit<Visit, "language"> }

/** The moment at which every state below is drawn. */
export const NOW = new Date("2026-03-10T14:30:00Z")

const push: SibsShopperAttempt = {
  method: "mbway",
  state: "pending",
  reason: null,
  amount: 49.9,
  expires_at: "2026-03-10T14:33:12Z",
  is_started: true,
  masked_phone: "+351 ••••••678",
  entity: null,
  reference: null,
  card_form: null,
}
const card: SibsShopperAttempt = {
  ...push,
  method: "card",
  masked_phone: null,
  card_form: { script_url: "/widget.js", form_context: "context", signature: "signature" },
}
const reference: SibsShopperAttempt = {
  ...push,
  method: "multibanco",
  masked_phone: null,
  expires_at: "2026-03-13T14:30:00Z",
  entity: "12345",
  reference: "012345678",
}

function payment(changes: Partial<SibsShopperPayment>): SibsShopperPayment {
  return {
    status: "pending",
    status_detail: null,
    order_id: "order_1",
    order_display_id: 1042,
    order_number: "1042",
    amount: 49.9,
    currency_code: "eur",
    method: changes.attempt?.method ?? "mbway",
    attempt: null,
    open_attempts: [],
    methods: ["mbway", "multibanco", "card"],
    retries_left: 10,
    retry_until: null,
    pay_url: "https://shop.example/sibs/pay/token",
    return_url: "https://shop.example/thanks?order_id=order_1",
    cancel_url: "https://shop.example/cart",
    lang: null,
    brand: { name: "Example Shop", logo_url: null, color: "#0f6b5c", contact: "help@shop.example" },
    revision: "revision",
    next_amount: 49.9,
    outstanding_amount: 49.9,
    paid_amount: 0,
    unplaced_amount: 0,
    returned_amount: 0,
    pay_first: false,
    cart_id: "cart_1",
    can_cancel: true,
    saved_method: null,
    blocked: null,
    offered_phone: null,
    mode: "live",
    ...changes,
  }
}

function waiting(changes: Partial<SibsShopperPayment>): SibsShopperPayment {
  return payment({ status: "requires_action", retry_until: "2026-03-10T15:00:00Z", ...changes })
}

function ended(changes: Partial<SibsShopperPayment>): SibsShopperPayment {
  return payment({ methods: [], can_cancel: false, ...changes })
}

const CART = { pay_first: true, order_id: null, order_display_id: null, order_number: null }
const PART_PAID = { paid_amount: 49.9, outstanding_amount: 11.6, next_amount: 11.6 }
const ALL_PAID = { paid_amount: 49.9, outstanding_amount: 0, next_amount: 0 }

const refused: SibsShopperAttempt = { ...push, state: "declined", reason: "refused_by_shopper" }

/** Every look of the page, those that a real payment passes through too quickly to catch included. */
export const PAGE_STATES = {
  preparing: {
    payment: ended({
      status: "preparing",
      order_id: null,
      order_display_id: null,
      order_number: null,
    }),
  },
  start: { payment: waiting({ method: "card" }), visit: { refusal: "sibs_unavailable" } },
  phone: { payment: waiting({}) },
  "offered-phone": { payment: waiting({ ...CART, offered_phone: "+351 ••••••678" }) },
  blocked: {
    payment: waiting({ ...CART, blocked: { code: "out_of_stock", message: "", name: "Sardines" } }),
  },
  "phone-error": {
    payment: payment({ attempt: push }),
    visit: { view: "phone", refusal: "phone_too_short", typedPhone: "912 345" },
  },
  saved: { payment: waiting({ ...CART, saved_method: "chosen" }) },
  "save-offered": { payment: waiting({ saved_method: "offered" }) },
  mbway: { payment: payment({ attempt: push }) },
  sending: { payment: payment({ attempt: { ...push, is_started: false } }) },
  warned: { payment: waiting({ ...CART, method: "card", open_attempts: [push] }) },
  test: { payment: payment({ ...CART, attempt: push, mode: "test" }) },
  overdue: { payment: payment({ attempt: { ...push, expires_at: NOW.toISOString() } }) },
  ordering: { payment: waiting({ ...CART, method: "multibanco" }) },
  issuing: { payment: payment({ attempt: { ...reference, entity: null, reference: null } }) },
  multibanco: { payment: payment({ attempt: reference }) },
  "old-reference": {
    payment: payment({ attempt: reference, outstanding_amount: 61.5, next_amount: 61.5 }),
  },
  "opening-card": { payment: waiting({ method: "card" }) },
  card: { payment: payment({ attempt: card }) },
  confirming: { payment: payment({ attempt: card }), visit: { view: "returned" } },
  uncertain: {
    payment: waiting({ attempt: { ...push, state: "uncertain", reason: "timed_out" } }),
  },
  declined: { payment: waiting({ attempt: refused }) },
  "declined-reference": { payment: waiting({ attempt: refused, open_attempts: [reference] }) },
  expired: { payment: waiting({ attempt: { ...reference, state: "expired", reason: "expired" } }) },
  exhausted: { payment: waiting({ attempt: refused, methods: [], retries_left: 0 }) },
  rest: { payment: waiting({ ...PART_PAID, amount: 11.6, can_cancel: false }) },
  "confirm-cancel": { payment: waiting({ attempt: refused }), visit: { view: "cancel" } },
  canceled: { payment: waiting(CART), visit: { view: "canceled" } },
  "still-open": {
    payment: waiting({ ...CART, open_attempts: [push] }),
    visit: { view: "canceled" },
  },
  "closed-still-open": { payment: ended({ status: "closed", open_attempts: [push] }) },
  settling: { payment: payment({ attempt: { ...push, state: "paid" } }) },
  authorized: { payment: ended({ status: "authorized", ...ALL_PAID }) },
  deposit: { payment: ended({ status: "paid", ...PART_PAID }) },
  paid: { payment: ended({ status: "paid", ...ALL_PAID }) },
  review: { payment: ended({ status: "review" }) },
  "paid-warned": { payment: ended({ status: "paid", ...ALL_PAID, open_attempts: [push] }) },
  "paid-twice": {
    payment: ended({
      status: "paid",
      status_detail: "paid_twice",
      ...ALL_PAID,
      unplaced_amount: 49.9,
    }),
  },
  "no-order": {
    payment: ended({
      ...CART,
      status: "review",
      status_detail: "no_order",
      unplaced_amount: 39.9,
      returned_amount: 10,
    }),
  },
  "order-canceled": {
    payment: ended({ status: "closed", status_detail: "order_canceled", unplaced_amount: 49.9 }),
  },
  attached: { payment: ended({ status: "paid", status_detail: "attached", ...ALL_PAID }) },
  "dealt-with": { payment: ended({ ...CART, status: "closed", status_detail: "dealt_with" }) },
  returned: {
    payment: ended({
      status: "paid",
      status_detail: "returned",
      ...ALL_PAID,
      returned_amount: 49.9,
    }),
  },
  "link-expired": { payment: ended({ status: "closed", status_detail: "link_expired" }) },
  replaced: { payment: ended({ ...CART, status: "closed", status_detail: "replaced" }) },
  closed: { payment: ended({ status: "closed" }) },
  "cart-closed": { payment: ended({ ...CART, status: "closed" }) },
} satisfies Record<string, PageState>
