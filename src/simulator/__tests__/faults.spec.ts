import { refusal, until, useMerchant } from "./merchant"

const merchant = useMerchant()

async function paid(): Promise<string> {
  return (await merchant.control.approve(await merchant.push())).id
}

it.each([
  ["drop-connection" as const, 0],
  ["lose-reply" as const, 1000],
  ["half-body" as const, 1000],
  ["html" as const, 0],
  ["redirect" as const, 0],
])("gives no usable reply under %s, and refunds %i cents", async (effect, refundedCents) => {
  const id = await paid()
  await merchant.control.addFault({ call: "refund", effect, times: 1 })
  await expect(merchant.operate("refund", id, 10)).rejects.toThrow()
  expect(await merchant.control.findTransaction(id)).toMatchObject({ refundedCents })
  expect(await merchant.operate("refund", id, 10)).toMatchObject({ status: 200 })
  expect(await merchant.control.faultCounts()).toEqual({ [`refund:${effect}`]: 1 })
})

it("answers an error after acting, for one transaction only", async () => {
  const [id, other] = [await paid(), await paid()]
  await merchant.control.addFault({
    call: "refund",
    effect: "http",
    status: 503,
    afterActing: true,
    transactionId: id,
  })
  expect(await merchant.operate("refund", other, 10)).toMatchObject({ status: 200 })
  expect(await merchant.operate("refund", id, 10)).toMatchObject(refusal(503, "T9999"))
  expect(await merchant.control.findTransaction(id)).toMatchObject({ refundedCents: 1000 })
})

it("refuses a refund with a code", async () => {
  await merchant.control.addFault({ call: "refund", effect: "refuse", code: "E0531" })
  expect(await merchant.operate("refund", await paid(), 10)).toMatchObject(refusal(400, "E0531"))
})

it("reserves the amount of a pending refund until it is settled", async () => {
  const id = await paid()
  await merchant.control.addFault({ call: "refund", effect: "pending", times: 1 })
  const { body } = await merchant.operate("refund", id, 30)
  expect(body).toMatchObject({ paymentStatus: "Pending" })
  expect(await merchant.operate("refund", id, 1)).toMatchObject(refusal(400, "E0528"))
  expect(await merchant.control.settleOperation(String(body.transactionID))).toMatchObject({
    refundedCents: 3000,
  })
})

it("hangs until the faults are cleared", async () => {
  const id = await paid()
  await merchant.control.addFault({ call: "status", effect: "hang" })
  const cut = expect(merchant.status(id)).rejects.toThrow()
  await until(async () => "status:hang" in (await merchant.control.faultCounts()))
  await merchant.control.clearFaults()
  await cut
  expect(await merchant.control.listCalls({ call: "status" })).toMatchObject([
    {
      transactionId: id,
      fault: "hang",
      httpStatus: null,
      authorization: "Bearer simulator-bearer-token",
    },
  ])
})

it("sends a body for as long as it is read", async () => {
  await merchant.control.addFault({ call: "status", effect: "endless-body" })
  const { body } = await merchant.fetch(`payments/${await paid()}/status`)
  let size = 0
  for await (const chunk of body ?? []) {
    size += Buffer.from(chunk).length
    if (size > 2_000_000) break
  }
  expect(size).toBeGreaterThan(2_000_000)
})

it("fires on the same calls for the same seed", async () => {
  const id = await paid()
  async function run(seed: number): Promise<number[]> {
    await merchant.control.clearFaults()
    await merchant.control.addFault({
      call: "status",
      effect: "http",
      status: 429,
      probability: 0.5,
      seed,
    })
    const statuses: number[] = []
    while (statuses.length < 12) {
      statuses.push((await merchant.call(`payments/${id}/status`)).status)
    }
    return statuses
  }
  const first = await run(1)
  expect(await run(1)).toEqual(first)
  expect(await run(2)).not.toEqual(first)
})

it("counts a lag from the outcome", async () => {
  const id = await merchant.push()
  await merchant.control.lagStatus(id, { calls: 1 })
  await merchant.status(id)
  await merchant.control.approve(id)
  expect([await merchant.status(id), await merchant.status(id)]).toMatchObject([
    { paymentStatus: "Pending" },
    { paymentStatus: "Success" },
  ])
})

it("overrides Status and leaves the books alone", async () => {
  const id = await paid()
  await merchant.control.overrideStatus(id, { amountCents: 2999, currency: "USD" })
  expect(await merchant.status(id)).toMatchObject({ amount: { value: "29.99", currency: "USD" } })
  expect(await merchant.control.findTransaction(id)).toMatchObject({ capturedCents: 3000 })
  await merchant.control.restoreStatus(id)
  expect(await merchant.status(id)).toMatchObject({ amount: { value: "30.00" } })
})
