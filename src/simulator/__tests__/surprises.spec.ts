import { correctAck, refusal, useMerchant } from "./merchant"

const merchant = useMerchant()

async function approved(paymentType: string = "PURS"): Promise<string> {
  const id = await merchant.push({ paymentType, paymentMethod: ["MBWAY"] })
  return (await merchant.control.approve(id, { webhook: "drop" })).id
}

describe("an operation that SIBS takes back", () => {
  it("replies Success, and is Declined in its webhook and in Status", async () => {
    const id = await approved()
    await merchant.control.addFault({ call: "refund", effect: "decline-later", code: "E0531" })
    const { status, body } = await merchant.operate("refund", id, 10)
    await merchant.webhooksSettled()

    expect([status, body.paymentStatus]).toEqual([200, "Success"])
    expect(merchant.received).toMatchObject([{ paymentStatus: "Declined" }])
    expect(await merchant.status(String(body.transactionID))).toMatchObject({
      paymentStatus: "Declined",
      transactionStatusCode: "E0531",
    })
    expect(await merchant.control.findTransaction(id)).toMatchObject({ refundedCents: 0 })
  })

  it.each([
    ["refund", "PURS", { state: "paid", refundedCents: 0 }],
    ["capture", "AUTH", { state: "authorized", capturedCents: 0 }],
    ["cancellation", "AUTH", { state: "authorized", releasedCents: 0 }],
  ])("moves the money of a %s back, and allows another", async (kind, paymentType, books) => {
    const id = await approved(paymentType)
    const { body } = await merchant.operate(kind, id, 30)

    expect(await merchant.control.reverse(String(body.transactionID))).toMatchObject(books)
    expect(await merchant.operate(kind, id, 30)).toMatchObject({ status: 200 })
  })
})

describe("the Backoffice", () => {
  it.each([
    [true, (id: string) => ({ id })],
    [false, () => undefined],
  ])("refunds under ids of its own, naming the payment: %s", async (namesOriginal, original) => {
    const id = await approved()
    const refund = await merchant.control.backoffice(id, {
      kind: "refund",
      amountCents: 1000,
      namesOriginal,
    })
    await merchant.webhooksSettled()

    for (const said of [merchant.received[0], await merchant.status(refund.id)]) {
      expect(said).toMatchObject({ transactionID: refund.id, paymentType: "RFND" })
      expect(said.originalTransaction).toEqual(original(id))
    }
    expect(await merchant.operate("refund", id, 20.01)).toMatchObject(refusal(400, "E0528"))
  })

  it("captures part of a hold, refunds that, and releases the rest", async () => {
    const id = await approved("AUTH")
    await merchant.control.backoffice(id, { kind: "capture", amountCents: 1200 })
    await merchant.control.backoffice(id, { kind: "refund" })
    await merchant.control.backoffice(id, { kind: "cancellation" })

    expect(await merchant.control.findTransaction(id)).toMatchObject({
      capturedCents: 1200,
      refundedCents: 1200,
      releasedCents: 1800,
    })
    await expect(merchant.control.backoffice(id, { kind: "capture" })).rejects.toThrow("409")
  })

  it("cancels a reference in silence", async () => {
    const id = await merchant.reference()
    await merchant.control.backoffice(id, { kind: "cancellation", webhook: "drop" })
    await merchant.webhooksSettled()

    expect(merchant.received).toMatchObject([{ transactionID: id }])
    expect(await merchant.status(id)).toMatchObject({ paymentReference: { status: "CANC" } })
  })
})

it("reverses a paid payment, which can then not be refunded", async () => {
  const id = await approved()
  expect(await merchant.control.reverse(id)).toMatchObject({ capturedCents: 0 })
  await merchant.webhooksSettled()

  expect(merchant.received).toMatchObject([{ transactionID: id, paymentStatus: "Declined" }])
  expect(await merchant.status(id)).toMatchObject({ paymentStatus: "Declined" })
  expect(await merchant.operate("refund", id, 1)).toMatchObject({ status: 400 })
})

it("wraps a Status answer in an error, and leaves its type out", async () => {
  const id = await approved()
  await merchant.control.overrideStatus(id, {
    httpStatus: 400,
    returnCode: "T9999",
    paymentType: null,
  })
  const answer = await merchant.call(`payments/${id}/status`)

  expect(answer).toMatchObject(refusal(400, "T9999"))
  expect(answer.body.paymentStatus).toBe("Success")
  expect(answer.body).not.toHaveProperty("paymentType")
})

it("refuses a push under the HTTP status that it is told to", async () => {
  await merchant.control.addFault({
    call: "purchase",
    effect: "refuse",
    code: "E0506",
    status: 404,
  })
  expect(await merchant.purchase(await merchant.checkout())).toMatchObject(refusal(404, "E0506"))
})

it.each([
  [false, "Declined"],
  [true, "Pending"],
])("declines a push in its first reply; only there: %s", async (onlyInReply, paymentStatus) => {
  await merchant.control.addFault({ call: "purchase", effect: "decline", onlyInReply })
  const checkout = await merchant.checkout()

  expect((await merchant.purchase(checkout)).body).toMatchObject({ paymentStatus: "Declined" })
  expect(await merchant.status(checkout.transactionID)).toMatchObject({ paymentStatus })
})

it("ends a reference with a code", async () => {
  const id = await merchant.reference()
  await merchant.control.decline(id, { code: "E0612" })
  expect(await merchant.status(id)).toMatchObject({
    paymentStatus: "Declined",
    transactionStatusCode: "E0612",
  })
})

it("keeps a push open past its deadline, until it is told to expire", async () => {
  await merchant.control.configure({ pushLifetimeMs: 0 })
  const checkout = await merchant.checkout()
  await merchant.control.keepOpen(checkout.transactionID)
  await merchant.purchase(checkout)

  expect(await merchant.status(checkout.transactionID)).toMatchObject({ paymentStatus: "Pending" })
  expect(await merchant.control.expire(checkout.transactionID)).toMatchObject({ code: "E0500" })
})

it("opens a challenge with no browser", async () => {
  const { id } = await merchant.control.challenge((await merchant.checkout()).transactionID)
  expect(await merchant.status(id)).toMatchObject({ paymentStatus: "Partial" })
})

it.each([
  [200, true],
  ["200", false],
])("demands the number 200, so that %j is acknowledged: %s", async (statusCode, acknowledged) => {
  await merchant.control.configure({ ackStatusCode: 200 })
  merchant.ack = (payload) => ({ ...correctAck(payload), statusCode })
  expect(await merchant.control.sendWebhookFor(await approved())).toMatchObject({ acknowledged })
})
