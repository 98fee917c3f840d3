import { startSimulator, type Simulator } from "../../simulator"
import { SpgClient } from "../../spg/client"
import { runCommand } from "../command"

describe("sibs-check", () => {
  let simulator: Simulator

  beforeEach(async () => {
    simulator = await startSimulator()
  })
  afterEach(async () => {
    jest.restoreAllMocks()
    await simulator.close()
  })

  async function check(...args: string[]) {
    const { terminalId, clientId, bearerToken, multibancoEntity } = simulator.credentials
    const result = await runCommand(["--wait", "0", ...args], {
      SIBS_ROOT_URL: simulator.url,
      SIBS_TERMINAL_ID: String(terminalId),
      SIBS_CLIENT_ID: clientId,
      SIBS_BEARER_TOKEN: bearerToken,
      SIBS_MULTIBANCO_ENTITY: multibancoEntity,
    })
    const failed = [...result.text.matchAll(/^FAILED +(.*)$/gm)].map(([, name]) => name)
    return { ...result, failed }
  }

  /** Lets a test act on the transaction just before the check first asks Status about it. */
  function beforeFirstStatus(act: (id: string) => Promise<void>) {
    jest.spyOn(SpgClient.prototype, "statusById").mockImplementationOnce(async function (
      this: SpgClient,
      id
    ) {
      await act(id)
      return this.statusById(id)
    })
  }

  it("finds every assumption to hold on a conforming gateway, and leaves nothing payable", async () => {
    const { exitCode, text } = await check()

    expect(text).toContain("19 held, 0 failed, 0 not checked.")
    expect(exitCode).toBe(0)
    expect(await simulator.control.listTransactions()).toMatchObject([{ state: "canceled" }])
  })

  it("stops at rejected credentials, and claims nothing about the rest", async () => {
    const { exitCode, text } = await check("--bearer-token", "wrong")

    expect(text).toContain("SIBS rejected the token or client id (HTTP 401)")
    expect(text).toContain("0 held, 1 failed, 18 not checked.")
    expect(exitCode).toBe(1)
  })

  it("keeps SIBS' return code in the report", async () => {
    expect((await check("--multibanco-entity", "11111")).text).toContain("(10.107.0001)")
  })

  it("reports a gateway that cannot find a cancellation again", async () => {
    await simulator.control.configure({ statusFindsOperations: false })

    expect((await check()).failed).toEqual([
      expect.stringContaining("confirms the cancellation"),
      expect.stringContaining("finds the cancellation"),
    ])
  })

  it.each([
    [{ amountCents: 10_000 }, "It says 100.00 EUR."],
    [{ terminalId: 7 }, "The terminal is missing, or another."],
    [{ paymentStatus: "Created" }, 'It says Created (000), which the plugin reads as "processing"'],
    [{ referenceStatus: "UNPAID" }, "FAILED       Status shows the reference as cancelled"],
  ])("reports a Status that answers with %j", async (override, seen) => {
    beforeFirstStatus((id) => simulator.control.overrideStatus(id, override))

    expect(await check()).toMatchObject({ exitCode: 1, text: expect.stringContaining(seen) })
  })

  it("gives Status time to catch up with the cancellation", async () => {
    const { statusById } = SpgClient.prototype
    let hasLagged = false
    jest.spyOn(SpgClient.prototype, "statusById").mockImplementation(async function (
      this: SpgClient,
      id
    ) {
      const status = await statusById.call(this, id)
      if (status.outcome !== "canceled" || hasLagged) return status
      hasLagged = true
      return { ...status, outcome: "waiting" }
    })

    expect(await check("--wait", "2")).toMatchObject({ exitCode: 0 })
    expect(hasLagged).toBe(true)
  })

  it("still cancels a reference whose reply was lost", async () => {
    await simulator.control.addFault({ call: "generate", effect: "lose-reply" })

    expect((await check()).failed).toEqual([expect.stringContaining("A reference is generated")])
    expect(await simulator.control.listTransactions()).toMatchObject([{ state: "canceled" }])
  })

  it("still cancels the reference while Status is failing", async () => {
    await simulator.control.addFault({ call: "status", effect: "html" })

    expect((await check()).text).toContain("SIBS had a fault (HTTP 502)")
    expect(await simulator.control.listTransactions()).toMatchObject([{ state: "canceled" }])
  })

  it("says so when the reference could not be cancelled", async () => {
    await simulator.control.addFault({ call: "cancellation", effect: "refuse", code: "E0119" })
    const { failed, text } = await check()

    expect(failed).toEqual(["An unpaid reference can be cancelled"])
    expect(text).toContain("The test reference may be left open")
  })

  it.each(["bearerToken", "clientId", "terminalId", "multibancoEntity"] as const)(
    "hides the %s where an error quotes it",
    async (name) => {
      const code = String(simulator.credentials[name])
      await simulator.control.addFault({ call: "generate", effect: "http", status: 400, code })
      const { text } = await check()

      expect(text).toMatch(/SIBS refused it: .*\[(hidden|TOKEN)\]/)
      expect(text.replace(simulator.url, "").toLowerCase()).not.toContain(code.toLowerCase())
    }
  )

  it("tries the saved ways to pay, moves no money and leaves no mandate", async () => {
    await simulator.control.configure({ autoApprove: true })
    const flags = ["--saved-cards", "--card-agreements", "--mandate-phone", "912 345 678"]
    const { text } = await check(...flags, "--wait", "5")

    expect(text).toMatch(/29 held, 0 failed, 0 not checked\.$/)
    expect(await simulator.control.listMandates()).toMatchObject([{ state: "canceled" }])
    expect(await simulator.control.listTransactions({ state: "paid" })).toEqual([])
  })

  it("claims nothing about a mandate that nobody approves, and says that it is left", async () => {
    const { exitCode, text } = await check("--mandate-phone", "912345678")

    expect(text).toContain("0 failed, 3 not checked.\nThe test mandate may be left open.")
    expect(exitCode).toBe(1)
  })

  it("reports a terminal with no contract for mandates", async () => {
    await simulator.control.addFault({ call: "mandate-creation", effect: "refuse", code: "E0119" })
    const { failed, text } = await check("--mandate-phone", "912345678")

    expect(failed).toEqual([expect.stringContaining("A mandate can be asked for")])
    expect(text).not.toContain("left open")
  })

  it("sends nothing when an option is refused", async () => {
    expect(await check("--terminal-id", "x")).toMatchObject({ exitCode: 2, stream: "stderr" })
    expect(await simulator.control.listCalls()).toEqual([])
  })

  it("explains itself with no other option", async () => {
    const { exitCode, text } = await runCommand(["--help"], {})

    expect(text).toContain("Usage: sibs-check")
    expect(exitCode).toBe(0)
  })
})
