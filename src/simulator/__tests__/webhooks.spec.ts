import { randomBytes } from "node:crypto"
import { correctAck, useMerchant } from "./merchant"

const merchant = useMerchant()

it("sends an encrypted notification as text/plain", async () => {
  const { id, merchantTransactionId } = await merchant.control.approve(await merchant.push())
  await merchant.webhooksSettled()
  expect(merchant.received).toMatchObject([
    {
      contentType: "text/plain",
      transactionID: id,
      paymentStatus: "Success",
      merchant: { transactionId: merchantTransactionId },
    },
  ])
})

it.each([{ statusCode: "200" }, { notificationID: "other" }, { extra: true }])(
  "resends under one id, a bounded number of times, when the ack has %j",
  async (flaw) => {
    await merchant.control.configure({ maxResends: 2 })
    merchant.ack = (payload) => ({ ...correctAck(payload), ...flaw })
    await merchant.control.approve(await merchant.push())
    await merchant.webhooksSettled()
    const deliveries = await merchant.control.listDeliveries({ acknowledged: false })
    expect(deliveries.map(({ attempt }) => attempt)).toEqual([1, 2, 3])
    expect(new Set(deliveries.map(({ notificationId }) => notificationId)).size).toBe(1)
  }
)

it.each([
  ["drop" as const, 0],
  [{ copies: 40 }, 40],
  [{ delayMs: 5 }, 1],
])("sends with the mode %j", async (webhook, count) => {
  await merchant.control.approve(await merchant.push(), { webhook })
  await merchant.webhooksSettled()
  expect(merchant.received).toHaveLength(count)
})

it("releases held notifications in reverse", async () => {
  const id = await merchant.push()
  await merchant.control.timeOut(id, { webhook: "hold" })
  await merchant.control.approve(id, { webhook: "hold" })
  await merchant.control.releaseWebhooks({ reversed: true })
  expect(merchant.received).toMatchObject([
    { paymentStatus: "Success" },
    { paymentStatus: "Timeout" },
  ])
})

it("lets the next notification overtake under a reorder rule", async () => {
  await merchant.control.addFault({ call: "webhook", effect: "reorder", times: 1, ms: 60_000 })
  await merchant.control.payReference(await merchant.reference())
  await merchant.webhooksSettled()
  expect(merchant.received).toMatchObject([
    { paymentStatus: "Success" },
    { paymentStatus: "Pending" },
  ])
})

it("sends what a test dictates and reports the ack", async () => {
  const { control } = merchant
  const id = await merchant.push()
  const webhookKey = randomBytes(32).toString("base64")
  expect(
    await control.sendWebhookFor(id, { paymentStatus: "Success", amountCents: 1 })
  ).toMatchObject({ acknowledged: true, payload: { amount: { value: 0.01 } } })
  expect(await control.sendWebhook({ notificationID: "n" }, { webhookKey })).toMatchObject({
    acknowledged: false,
    httpStatus: 401,
  })
  expect(await control.findTransaction(id)).toMatchObject({ state: "pending" })
})

it("announces another system's payment", async () => {
  const { id } = await merchant.control.createForeignPayment({ amountCents: 500 })
  await merchant.webhooksSettled()
  expect(merchant.received).toMatchObject([{ transactionID: id, paymentStatus: "Success" }])
})

it("refuses a webhook URL off this machine", async () => {
  await expect(merchant.control.configure({ webhookUrl: "http://shop.invalid/" })).rejects.toThrow(
    "must be on this machine"
  )
})
