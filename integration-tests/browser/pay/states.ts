import type { Visit } from "../../../src/api/sibs/page/visit"
import type { SibsShopperAttempt, SibsShopperPayment } from "../../../src/types/shopper"

export type PageState = { payment: SibsShopperPayment; visit?: Omit<Visit, "language"> }

/** The moment at which every state below is drawn. */
export const NOW = new Date("2026-03-10T14:30:00Z")

const push: SibsShopperAttempt = {
  method: "mbway",
  state: "pending",
  reason: null,
  amount: 49.9,
  expires_at: "2026-03-10T14:33:12Z",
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
    order_id: "order_1",
    order_display_id: 1042,
    amount: 49.9,
    currency_code: "eur",
    method: changes.attempt?.method ?? "mbway",
    attempt: null,
    methods: ["mbway", "multibanco", "card"],
    retries_left: 10,
    retry_until: null,
    pay_url: "https://shop.example/sibs/pay/token",
    return_url: "https://shop.example/thanks?order_id=order_1",
    ...changes,
  }
}

function waiting(changes: Partial<SibsShopperPayment>): SibsShopperPayment {
  return payment({ status: "requires_action", retry_until: "2026-03-10T15:00:00Z", ...changes })
}

const refused: SibsShopperAttempt = { ...push, state: "declined", reason: "refused_by_shopper" }

/** Every look of the page, those that a real payment passes through too quickly to catch included. */
export const PAGE_STATES = {
  preparing: { payment: payment({ status: "preparing", order_display_id: null, methods: [] }) },
  start: { payment: waiting({ method: "card" }), visit: { refusal: "sibs_unavailable" } },
  phone: { payment: waiting({}) },
  "phone-error": {
    payment: payment({ attempt: push }),
    visit: { view: "phone", refusal: "phone_too_short", typedPhone: "912 345" },
  },
  mbway: { payment: payment({ attempt: push }) },
  overdue: { payment: payment({ attempt: { ...push, expires_at: NOW.toISOString() } }) },
  issuing: { payment: payment({ attempt: { ...reference, entity: null, reference: null } }) },
  multibanco: { payment: payment({ attempt: reference }) },
  "opening-card": { payment: waiting({ method: "card" }) },
  card: { payment: payment({ attempt: card }) },
  confirming: { payment: payment({ attempt: card }), visit: { view: "returned" } },
  uncertain: {
    payment: waiting({ attempt: { ...push, state: "uncertain", reason: "timed_out" } }),
  },
  declined: { payment: waiting({ attempt: refused }) },
  expired: { payment: waiting({ attempt: { ...reference, state: "expired", reason: "expired" } }) },
  exhausted: { payment: waiting({ attempt: refused, methods: [], retries_left: 0 }) },
  settling: { payment: payment({ attempt: { ...push, state: "paid" } }) },
  authorized: { payment: payment({ status: "authorized", methods: [] }) },
  paid: { payment: payment({ status: "paid", methods: [] }) },
  review: { payment: payment({ status: "review", methods: [] }) },
  closed: { payment: payment({ status: "closed", methods: [] }) },
} satisfies Record<string, PageState>
