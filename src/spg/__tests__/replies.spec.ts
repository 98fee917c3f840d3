import fc from "fast-check"

import { describeSamples } from "../../../integration-tests/support/samples"
import { SpgError } from "../errors"
import { readPostReply, readStatusReply } from "../replies"
import { readReport } from "../report"

const replyOf = (status: number, body: unknown) => ({
  status,
  retryAfter: undefined,
  body: typeof body === "string" ? body : JSON.stringify(body),
})

function failureOf(read: () => unknown) {
  try {
    read()
    return null
  } catch (error) {
    if (error instanceof SpgError) return error
    throw error
  }
}

const success = {
  transactionID: "a",
  paymentStatus: "Success",
  paymentType: "PURS",
  amount: { value: "5.00", currency: "EUR" },
}

describe("a report", () => {
  it.each([
    [{}, "taken"],
    [{ paymentType: "AUTH" }, "held"],
    [{ paymentType: "RFND" }, "processing"],
    [{ paymentType: undefined }, "processing"],
    [{ paymentType: "PREF", paymentReference: { status: "UNPAID" } }, "waiting"],
    [{ paymentType: "PREF", paymentReference: { reference: "1" } }, "processing"],
    [{ mbwayMandate: { mandateAction: "CRTN" } }, "processing"],
    [{ paymentType: undefined, paymentReference: { status: "UNPAID" } }, "waiting"],
    [{ paymentType: undefined, paymentReference: { status: "CANC" } }, "canceled"],
    [{ paymentStatus: "Partial" }, "waiting"],
    [{ paymentStatus: "In Processing" }, "processing"],
    [{ paymentStatus: "constructor" }, "processing"],
  ])("of Success with %j means %s", (fields, outcome) => {
    expect(readReport({ ...success, ...fields }).outcome).toBe(outcome)
  })

  it.each([
    [{ paymentType: undefined }, { subject: "unknown", succeeded: true, if_payment: "paid" }],
    [{ paymentType: undefined, paymentReference: { status: "PAID" } }, { if_payment: "paid" }],
    [{ paymentType: undefined, paymentReference: { status: "ODD" } }, { if_payment: null }],
    [{ paymentType: undefined, paymentStatus: "Pending" }, { if_payment: null }],
    [{ paymentType: "Refund" }, { subject: "operation", operation: "refund" }],
    [{ paymentType: "CAPTURE" }, { operation: "capture" }],
    [{ paymentType: "CAUT" }, { operation: "cancellation" }],
    [{ paymentType: "XYZ" }, { subject: "operation", operation: null }],
    [{ originalTransaction: { id: "b" } }, { original_transaction_id: "b" }],
    [{ transaction: { originalTransactionID: "b" } }, { original_transaction_id: "b" }],
    [{ originalTransaction: { id: "a" } }, { original_transaction_id: null }],
    [{ paymentStatus: "Partial" }, { in_challenge: true }],
    [{ paymentReference: { status: "PAID" } }, { unknown_reference_status: null }],
    [{ paymentReference: { reference: "1" } }, { unknown_reference_status: "(none)" }],
    [
      { paymentStatus: "Pending", paymentReference: { status: "PARTPAIDCLS" } },
      { outcome: "processing", unknown_reference_status: "PARTPAIDCLS" },
    ],
  ])("with %j has %j", (fields, facts) => {
    expect(readReport({ ...success, ...fields })).toMatchObject(facts)
  })
})

describe("a reply to a POST", () => {
  it.each([
    [400, { returnStatus: { statusCode: "E0506" } }, "refused"],
    [200, { returnStatus: { statusCode: "E0119" } }, "refused"],
    [200, { returnStatus: { statusCode: "000" }, paymentStatus: "Declined" }, "refused"],
    [401, "", "refused"],
    [400, "<html>", "unknown"],
    [200, "<html>", "unknown"],
    [400, { returnStatus: { statusCode: "12.110.1203" } }, "unknown"],
    [400, { returnStatus: { statusCode: "E0119" }, paymentStatus: "Timeout" }, "unknown"],
    [400, { returnStatus: { statusCode: "E0999" } }, "refused"],
    [200, { returnStatus: { statusCode: "E0999" }, paymentStatus: "Pending" }, undefined],
    [400, { returnStatus: { statusCode: "E0999" }, paymentStatus: "Pending" }, "unknown"],
    [404, { returnStatus: { statusCode: "E0999" }, paymentStatus: "Pending" }, "unknown"],
    [200, { returnStatus: { statusCode: "E0999" }, paymentStatus: "InProcessing" }, "unknown"],
    [200, { returnStatus: { statusCode: "E0999" }, paymentStatus: "Declined" }, "refused"],
    [400, { returnStatus: { statusCode: "E0528" }, paymentStatus: "Pending" }, "refused"],
    [200, { returnStatus: { statusCode: "E0506" }, paymentStatus: "Pending" }, "refused"],
    [408, "", "unknown"],
    [409, { returnStatus: { statusCode: "E0101" } }, "unknown"],
    [500, { returnStatus: { statusCode: "E0119" }, paymentStatus: "Error" }, "unknown"],
  ])("of %d with %j is %s", (status, body, outcome) => {
    expect(failureOf(() => readPostReply(replyOf(status, body)))?.outcome).toBe(outcome)
  })
})

it.each([
  [{ returnStatus: { statusCode: "E0506" } }, { fault: "declined", code: "E0506" }],
  [{ paymentStatus: "Declined", transactionStatusCode: "E0506" }, { code: "E0506" }],
  [{ returnStatus: { statusCode: "E0101" } }, { fault: "not_found" }],
  ["<html>", { fault: "not_found" }],
  [{ returnStatus: { statusCode: "T9999" } }, { outcome: "unknown" }],
  [success, { outcome: "unknown" }],
])("lets the body %j decide what a 404 to a POST means", (body, failure) => {
  expect(failureOf(() => readPostReply(replyOf(404, body)))).toMatchObject(failure)
})

describe.each([
  [400, "E0119"],
  [404, "E0506"],
  [200, "T9999"],
  [503, "T9999"],
])("a Status reply under HTTP %d with %s", (status, statusCode) => {
  const read = (fields: object, isAskedFor = true) =>
    readStatusReply(
      replyOf(status, { ...success, returnStatus: { statusCode }, ...fields }),
      () => isAskedFor
    )

  it.each(["Declined", "Error", "Expired", "Timeout"])("is an answer when %s", (paymentStatus) => {
    expect(read({ paymentStatus }).outcome).toBe(paymentStatus.toLowerCase())
  })

  it("is none when it claims money, is still open, or does not name what was asked", () => {
    expect(() => read({})).toThrow(SpgError)
    expect(() => read({ paymentStatus: "Pending" })).toThrow(SpgError)
    expect(() => read({ paymentStatus: "Error", transactionID: undefined })).toThrow(SpgError)
    expect(() => read({ paymentStatus: "Declined" }, false)).toThrow(SpgError)
  })
})

it("masks a phone that SIBS quotes in a refusal", () => {
  const returnStatus = { statusCode: "E0506", statusDescription: "No 351#912345678" }
  const refusal = failureOf(() => readPostReply(replyOf(400, { returnStatus })))
  expect(refusal?.message).toBe("SIBS refused it: No ••••••678 (E0506)")
})

it("concludes nothing from a Status about another transaction, or with no amount", () => {
  expect(failureOf(() => readStatusReply(replyOf(200, success), () => true))).toBeNull()
  expect(failureOf(() => readStatusReply(replyOf(200, success), () => false))).not.toBeNull()
  expect(
    failureOf(() => readStatusReply(replyOf(200, { ...success, amount: {} }), () => true))
  ).not.toBeNull()
})

it("reads any reply as a storable report or a stated fault", () => {
  const value = fc.oneof(fc.jsonValue(), fc.string({ unit: "binary" }))
  const inner = fc.constantFrom(
    "value",
    "currency",
    "statusCode",
    "reference",
    "status",
    "expireDate",
    "terminalId"
  )
  const outer = fc.constantFrom(
    ...Object.keys(success),
    "returnStatus",
    "paymentReference",
    "merchant",
    "expiry"
  )
  const fields = fc.dictionary(outer, fc.oneof(value, fc.dictionary(inner, value)))
  const body = fc.oneof(
    value,
    fields.map((spoiled) => ({ ...success, ...spoiled }))
  )

  fc.assert(
    fc.property(fc.constantFrom(200, 200, 206, 302, 400, 404, 503), body, (status, json) => {
      failureOf(() => readStatusReply(replyOf(status, json), () => true))
      failureOf(() => readPostReply(replyOf(status, json)))
      expect(JSON.stringify(readReport(json))).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/)
    }),
    { seed: 5, numRuns: 3000 }
  )
})

it("reads very deep JSON as saying nothing", () => {
  const deep = `{"amount":${"[".repeat(100_000)}${"]".repeat(100_000)}}`
  expect(failureOf(() => readStatusReply(replyOf(200, deep), () => true))?.fault).toBe("bad_reply")
})

describeSamples("SIBS' sample bodies", ({ payloads }) => {
  const bodyOf = (name: string) => payloads.find((sample) => sample.name === name)?.body

  it.each([
    ["webhook-mbway-paid", { outcome: "taken", amount_cents: 2490, terminal_id: "10001" }],
    [
      "webhook-mbway-declined-string-fields",
      { outcome: "declined", amount_cents: 2490, occurred_at: expect.any(String) },
    ],
    ["webhook-card-paid-minimal", { outcome: "taken", merchant_transaction_id: null }],
    ["webhook-card-authorised", { outcome: "held" }],
    ["webhook-reference-generated", { outcome: "waiting" }],
    ["webhook-reference-paid", { outcome: "taken" }],
    ["webhook-reference-cancellation-success", { subject: "operation", outcome: "processing" }],
    ["webhook-refund-success", { subject: "operation", succeeded: true }],
    ["webhook-mandate-created", { subject: "mandate" }],
    ["webhook-test", { subject: "test" }],
    ["checkout-created", { checkout: { expires_at: expect.any(String) } }],
    ["status-untouched-checkout", { outcome: "waiting", method_used: false }],
    ["status-mbway-push-ignored", { outcome: "declined", code: "E0500" }],
    [
      "status-reference-unpaid",
      {
        outcome: "waiting",
        amount_cents: 2490,
        reference: { reference: expect.stringMatching(/^0\d{8}$/) },
      },
    ],
    ["status-reference-paid", { outcome: "taken" }],
    ["status-reference-cancelled", { outcome: "canceled" }],
    ["status-card-paid-and-saved", { outcome: "taken" }],
  ])("gives %s its verdict", (name, verdict) =>
    expect(readReport(bodyOf(name))).toMatchObject(verdict)
  )

  it.each([
    ["refund-accepted", 200, undefined],
    ["refund-declined", 400, "refused"],
    ["error-temporary", 503, "unknown"],
  ])("tells whether %s went through", (name, status, outcome) => {
    expect(failureOf(() => readPostReply(replyOf(status, bodyOf(name))))?.outcome).toBe(outcome)
  })
})
