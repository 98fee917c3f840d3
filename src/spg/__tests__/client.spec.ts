import { newMerchantTransactionId } from "../../domain/shared/merchant-id"
import { type Simulator, startSimulator } from "../../simulator"
import { SpgClient } from "../client"

describe("the SPG client", () => {
  let simulator: Simulator
  let client: SpgClient
  const checkout = () =>
    client.createCheckout({
      method: "mbway",
      hold: false,
      amountCents: 100,
      merchantTransactionId: newMerchantTransactionId(),
      description: "Test",
    })
  const statusCalls = async () => (await simulator.control.listCalls({ call: "status" })).length

  beforeEach(async () => {
    simulator = await startSimulator()
    const { terminalId, clientId, bearerToken } = simulator.credentials
    const rootUrl = `${simulator.url}/api/v2`
    client = new SpgClient({ rootUrl, terminalId: String(terminalId), clientId, bearerToken })
  })
  afterEach(() => simulator.close())

  it.each([
    ["redirect", "bad_reply"],
    ["endless-body", "bad_reply"],
    ["half-body", "connection_lost"],
    ["lose-reply", "connection_lost"],
  ] as const)(
    "takes a %s for an unknown outcome, and calls nothing more",
    async (effect, fault) => {
      await simulator.control.addFault({ call: "checkout", effect })

      await expect(checkout()).rejects.toMatchObject({ fault, outcome: "unknown" })
      expect(await simulator.control.listCalls()).toHaveLength(1)
    }
  )

  it("knows that a call which found nobody there was not made", async () => {
    await simulator.close()
    await expect(checkout()).rejects.toMatchObject({ fault: "unreachable", outcome: "refused" })
    simulator = await startSimulator()
  })

  it("gives up on a Status that never answers", async () => {
    await simulator.control.addFault({ call: "status", effect: "hang" })
    await expect(client.statusById("any")).rejects.toMatchObject({ fault: "timeout" })
  })

  it.each([
    [500, 5],
    [429, 1],
  ])("holds back every Status call after %d, %d times, but no checkout", async (status, times) => {
    await simulator.control.addFault({ call: "status", effect: "http", status })
    for (let call = 0; call < 10; call++) await client.statusById(`id${call}`).catch(() => null)

    expect([await statusCalls(), client.isStatusPaused]).toEqual([times, true])
    await expect(checkout()).resolves.toHaveProperty("signature")
  })

  it("does not take unknown transactions for an outage", async () => {
    for (let call = 0; call < 10; call++) await client.statusById(`id${call}`).catch(() => null)
    expect(await statusCalls()).toBe(10)
  })

  it("turns away calls beyond those in flight and one round of waiting", async () => {
    await simulator.control.configure({ statusLatencyMs: 50 })
    const { transaction_id } = await checkout()

    await Promise.allSettled(Array.from({ length: 100 }, () => client.statusById(transaction_id)))

    expect(await statusCalls()).toBe(64)
  })
})
