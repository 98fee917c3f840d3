import { noticeOf, type NoticeFacts } from "../notice"
import type { SibsShopperAttempt } from "../payment"

const REFERENCE: SibsShopperAttempt = {
  method: "multibanco",
  state: "pending",
  reason: null,
  amount: 24.6,
  expires_at: "2027-01-05T23:59:00.000Z",
  is_started: true,
  masked_phone: null,
  entity: "12345",
  reference: "123456789",
  card_form: null,
}
const WAITING: NoticeFacts = {
  status: "pending",
  order_id: "order_1",
  status_detail: null,
  attempt: REFERENCE,
  open_attempts: [],
  next_amount: 61.5,
  lang: "en",
}

describe("the notice on a shop's page of an order", () => {
  it.each<[string, Partial<NoticeFacts>, string | null]>([
    [
      "gives a live reference with its own amount",
      {},
      "Pay €24.60 by Multibanco: entity 12345, reference 123\u00a0456\u00a0789, by 5 January 2027 at 23:59 (Lisbon time).",
    ],
    [
      "gives what is owed in place of a reference that has run out",
      { status: "requires_action", attempt: { ...REFERENCE, state: "expired" } },
      "There is €61.50 still to pay for this order.",
    ],
    [
      "asks for nothing that has just been paid",
      { attempt: { ...REFERENCE, state: "paid" } },
      null,
    ],
    [
      "keeps to the reference after another method has failed",
      { status: "requires_action", attempt: null, open_attempts: [REFERENCE] },
      expect.stringContaining("Pay €24.60 by Multibanco"),
    ],
    [
      "tells of a second payment",
      { status: "paid", status_detail: "paid_twice" },
      expect.stringContaining("You have paid twice. "),
    ],
    ["says nothing of a paid order", { status: "paid" }, null],
    ["says nothing of a cart", { order_id: null }, null],
    [
      "speaks Portuguese unless told otherwise",
      { status: "closed", lang: null },
      "Esta encomenda já não aceita pagamentos.",
    ],
  ])("%s", (_name, changes, notice) => {
    expect(noticeOf({ ...WAITING, ...changes })).toEqual(notice)
  })
})
