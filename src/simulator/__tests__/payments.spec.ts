import { TEST_PHONES } from ".."
import { refusal, until, useMerchant } from "./merchant"

const merchant = useMerchant()

describe("checkout", () => {
  it.each(["/api/v2", "/sibs/spg/v2"])(
    "is made under %s and found by merchant id",
    async (prefix) => {
      const request = merchant.checkoutBody({}, { merchantTransactionId: "order1" })
      const { body } = await merchant.call(`${prefix}/payments`, request)
      const found = await merchant.call(`${prefix}/payments/status?merchantTransactionId=order1`)

      expect(found.body).toMatchObject({
        transactionID: body.transactionID,
        paymentStatus: "Pending",
        amount: { value: "30.00" },
      })
      expect(found.body).not.toHaveProperty("paymentMethod")
      expect(await merchant.control.findTransaction("order1")).toMatchObject({
        amountCents: 3000,
        checkoutRequest: request,
      })
      expect(await merchant.call("payments", request)).toMatchObject(refusal(400, "E0101"))
    }
  )

  it.each([
    [
      "three decimals",
      { amount: { value: 9.995, currency: "EUR" }, paymentMethod: ["MBWAY"] },
      {},
      "E0101",
    ],
    ["a quoted amount", { amount: { value: "30.00", currency: "EUR" } }, {}, "E0101"],
    ["a long description", { description: "x".repeat(71) }, {}, "E0101"],
    ["a long merchant id", {}, { merchantTransactionId: "a".repeat(33) }, "E0101"],
    ["another terminal", {}, { terminalId: 7 }, "12.110.1201"],
    ["a reference without terms", { paymentReference: undefined }, {}, "12.110.1202"],
  ])("refuses %s", async (_name, transaction, fields, code) => {
    expect(
      await merchant.call("payments", merchant.checkoutBody(transaction, fields))
    ).toMatchObject(refusal(400, code))
  })

  it("refuses a card without a customer", async () => {
    const request = { ...merchant.checkoutBody(), customer: undefined }
    expect(await merchant.call("payments", request)).toMatchObject(refusal(400, "12.110.1202"))
  })

  it("demands the client id, the token, and the signature where it is due", async () => {
    const { transactionID: id, transactionSignature } = await merchant.checkout()
    const answers = await Promise.all([
      merchant.call(`payments/${id}/status`, undefined, { "x-ibm-client-id": "other" }),
      merchant.call(`payments/${id}/status`, undefined, {
        authorization: `Digest ${transactionSignature}`,
      }),
      merchant.call(`payments/${id}/mbway-id/purchase`, { customerPhone: "351#912345678" }),
      merchant.call("payments/unknown/status"),
    ])
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 404])
  })

  it("can be used once, and not after its expiry", async () => {
    const [used, late] = [await merchant.checkout(), await merchant.checkout()]
    await merchant.purchase(used)
    await merchant.control.expire(late.transactionID)
    expect(await merchant.purchase(used)).toMatchObject({ status: 409 })
    expect(await merchant.purchase(late)).toMatchObject(refusal(400, "12.110.1201"))
  })
})

describe("MB WAY", () => {
  it("is paid once, also after a timeout", async () => {
    const id = await merchant.push()
    await merchant.control.timeOut(id)
    expect(await merchant.status(id)).toMatchObject({ paymentStatus: "Timeout" })
    expect(await merchant.control.approve(id)).toMatchObject({ state: "paid", capturedCents: 3000 })
    expect(await merchant.status(id)).toMatchObject({ paymentStatus: "Success" })
    await expect(merchant.control.approve(id)).rejects.toThrow("already paid")
  })

  it("refuses a bad or unregistered phone, at once or later", async () => {
    const [first, second] = [await merchant.checkout(), await merchant.checkout()]
    expect(await merchant.purchase(first, "+351912345678")).toMatchObject(refusal(400, "E0504"))
    expect(await merchant.purchase(first, TEST_PHONES.notRegistered)).toMatchObject(
      refusal(400, "E0506")
    )
    expect(await merchant.purchase(second, TEST_PHONES.notRegisteredLater)).toMatchObject({
      body: { paymentStatus: "Pending" },
    })
    expect(await merchant.status(second.transactionID)).toMatchObject({
      paymentStatus: "Declined",
      transactionStatusCode: "E0506",
    })
  })

  it.each([
    [{ pushLifetimeMs: 1 }, { paymentStatus: "Declined", returnStatus: { statusCode: "E0500" } }],
    [{ autoApprove: true }, { paymentStatus: "Success" }],
  ])("ends a push unasked with %j", async (config, webhook) => {
    await merchant.control.configure(config)
    await merchant.push()
    await until(() => merchant.received.length > 0)
    expect(merchant.received).toMatchObject([webhook])
  })
})

describe("Multibanco", () => {
  it("is paid by entity and reference", async () => {
    const id = await merchant.reference()
    expect(await merchant.status(id)).toMatchObject({
      paymentType: "PREF",
      paymentReference: { status: "UNPAID", amount: { value: "0.0" } },
    })
    const reference = (await merchant.control.findTransaction(id))?.reference ?? ""
    await merchant.control.payReference({ entity: "99999", reference })
    expect(await merchant.status(id)).toMatchObject({
      paymentStatus: "Success",
      paymentReference: { status: "PAID" },
    })
    expect(await merchant.operate("cancellation", id, 30)).toMatchObject(refusal(400, "E0613"))
  })

  it.each([
    ["UNPAID", (id: string) => merchant.control.expire(id)],
    ["CANC", (id: string) => merchant.operate("cancellation", id, 30)],
  ])("stays Pending and %s once ended, unless paid by force", async (status, end) => {
    const id = await merchant.reference()
    await end(id)
    expect(await merchant.status(id)).toMatchObject({
      paymentStatus: "Pending",
      paymentReference: { status },
    })
    await expect(merchant.control.payReference(id)).rejects.toThrow("409")
    await merchant.control.payReference(id, { force: true })
    expect(await merchant.operate("refund", id, 30)).toMatchObject({ status: 200 })
  })
})

describe("operations", () => {
  it("refunds in parts, and never more than was paid", async () => {
    const { id } = await merchant.control.approve(await merchant.push())
    await merchant.operate("refund", id, 10.1)
    expect(await merchant.operate("refund", id, 19.91)).toMatchObject(refusal(400, "E0528"))
    await merchant.operate("refund", id, 19.9)
    expect(await merchant.control.findTransaction(id)).toMatchObject({ refundedCents: 3000 })
  })

  it("captures part of a hold, releases the rest, and refunds by the capture's id", async () => {
    const { id } = await merchant.control.approve(
      await merchant.push({ paymentType: "AUTH", paymentMethod: ["MBWAY"] })
    )
    const capture = await merchant.operate("capture", id, 20)
    expect(await merchant.operate("capture", id, 10.01)).toMatchObject({ status: 400 })
    expect(await merchant.operate("refund", id, 5)).toMatchObject({ status: 400 })
    await merchant.operate("cancellation", id, 10)
    await merchant.operate("refund", capture.body.transactionID, 5)
    expect(await merchant.control.findTransaction(id)).toMatchObject({
      capturedCents: 2000,
      releasedCents: 1000,
      refundedCents: 500,
    })
  })

  it("finds an operation by merchant id, unless told not to", async () => {
    const { id } = await merchant.control.approve(await merchant.push())
    const { body } = await merchant.operate("refund", id, 1, { merchantTransactionId: "refund1" })
    const path = "payments/status?merchantTransactionId=refund1"
    expect((await merchant.call(path)).body).toMatchObject({
      transactionID: body.transactionID,
      paymentType: "RFND",
    })
    await merchant.control.configure({ statusFindsOperations: false })
    expect(await merchant.call(path)).toMatchObject({ status: 404 })
  })
})
