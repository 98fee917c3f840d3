import {
  ago,
  held,
  NOW,
  onOrder,
  operation,
  paid,
  payment,
  record,
  withPayment,
} from "../../orders/__tests__/builders"
import type { MedusaRecord, Payment } from "../../orders/facts"
import type { Operation } from "../../shared/records"
import { SECOND } from "../../shared/time"
import { planOperation } from "../plan-operation"

const asked = {
  origin_record_id: "refund record",
  record_id: "refund record",
  record_claimed_at: ago(60 * SECOND),
}
const unentered = { is_entered: false }

function plan(
  made: Operation,
  onPayment: Payment,
  attempt = onOrder(paid(2460)),
  others: Operation[] = []
) {
  const unfinished = { ...made, finished_at: null }
  const facts = {
    operation: unfinished,
    operations: [unfinished, ...others],
    attempt,
    order: withPayment(0, onPayment),
  }
  return planOperation(facts, NOW).map((step) => step.type)
}

describe("finishing a refund", () => {
  it.each<[string, Partial<Operation>, Partial<MedusaRecord> | null, string[]]>([
    ["ends once the order shows it", asked, {}, ["finish"]],
    [
      "leaves Medusa's workflow time to enter it",
      { ...asked, record_claimed_at: NOW },
      unentered,
      ["wait"],
    ],
    ["then keeps the record, and adds what it lacks", asked, unentered, ["enter_record", "finish"]],
    [
      "writes anew one that a crash cut short",
      asked,
      { ...unentered, is_pending: true },
      ["discard_record", "write_record"],
    ],
    [
      "keeps one that a person wrote",
      { record_id: "refund record" },
      { ...unentered, is_pending: true },
      ["enter_record", "finish"],
    ],
    [
      "writes one for an outcome that came late",
      { ...asked, record_id: null },
      null,
      ["write_record"],
    ],
    [
      "enters its own record at once",
      { record_claimed_at: NOW },
      { ...unentered, operation_id: "refund" },
      ["enter_record", "finish"],
    ],
    ["has nothing to do for a refusal", { ...asked, state: "refused" }, null, ["finish"]],
    [
      "removes the record that a refusal left behind",
      { ...asked, state: "refused" },
      unentered,
      ["discard_record", "finish"],
    ],
    [
      "keeps a whole record that SIBS has gone back on",
      { ...asked, state: "refused" },
      {},
      ["finish"],
    ],
  ])("%s", (_name, made, inMedusa, steps) => {
    const records = [
      record("capture", 2460),
      ...(inMedusa ? [record("refund", 1000, inMedusa)] : []),
    ]
    expect(plan(operation("refund", 1000, made), payment(records))).toEqual(steps)
  })

  // Medusa 2.21 does not mark a refund as pending, so only the parts can tell.
  it.each<[string, Partial<Operation>[], string[]]>([
    ["was made", [{}], ["enter_record", "finish"]],
    [
      "was made, and then denied",
      [{ state: "refused", doubted_at: NOW }],
      ["enter_record", "finish"],
    ],
    ["has no outcome", [{ state: "sent" }], ["discard_record", "write_record"]],
    ["was never sent", [], ["discard_record", "write_record"]],
  ])("sees to a record of two parts, where the other %s", (_name, others, steps) => {
    const onPayment = payment([record("capture", 2460), record("refund", 1500, unentered)])
    const rest = others.map((other) => operation("refund", 500, { ...asked, ...other, id: "rest" }))

    expect(plan(operation("refund", 1000, asked), onPayment, undefined, rest)).toEqual(steps)
  })

  it("leaves Medusa alone for money that is on no order", () => {
    expect(plan(operation("refund", 1000), payment([]), paid(2460))).toEqual(["finish"])
  })
})

describe("finishing what was done to a hold", () => {
  const hold = payment([], { unentered_cents: 2460 })

  it.each<[string, Operation, Payment, string[]]>([
    [
      "records a capture on a payment that was cancelled meanwhile",
      operation("capture", 2460),
      { ...hold, is_canceled: true },
      ["reopen_payment", "write_record"],
    ],
    [
      "cancels the payment of a hold that was released",
      operation("cancellation", 2460),
      hold,
      ["cancel_payment", "finish"],
    ],
    ["keeps it while any is still held", operation("cancellation", 1000), hold, ["finish"]],
    [
      "and when SIBS refused",
      operation("cancellation", 2460, { state: "refused" }),
      hold,
      ["finish"],
    ],
  ])("%s", (_name, made, onPayment, steps) => {
    expect(plan(made, onPayment, onOrder(held(2460)))).toEqual(steps)
  })
})
