import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { startSimulator } from ".."
import { useMerchant } from "./merchant"

const merchant = useMerchant()
const folder = mkdtempSync(join(tmpdir(), "sibs-simulator-"))
afterAll(() => rmSync(folder, { recursive: true }))

it("keeps transactions and its key across a restart, even after a torn write", async () => {
  const stateFile = join(folder, "state.jsonl")
  await merchant.stop()
  await merchant.start({ stateFile })
  const { credentials } = merchant.simulator
  const id = await merchant.reference()
  await merchant.stop()
  appendFileSync(stateFile, '{"transac')

  await merchant.start({ stateFile })
  expect(merchant.simulator.credentials).toEqual(credentials)
  expect(await merchant.control.payReference(id)).toMatchObject({ state: "paid" })
})

it("keeps further terminals and mandates across a restart", async () => {
  const stateFile = join(folder, "saved.jsonl")
  await merchant.stop()
  await merchant.start({ stateFile })
  const { terminalId, bearerToken } = await merchant.control.addTerminal({ bearerToken: "own" })
  await merchant.stop()
  await merchant.start({ stateFile })
  const creation = {
    merchant: { terminalId, channel: "web", merchantTransactionId: "m1" },
    mandate: { mandateType: "ONECLICK", aliasMBWAY: "351#912345678", customerName: "Ana" },
  }
  await merchant.call("mbway-mandates/creation", creation, {
    authorization: `Bearer ${bearerToken}`,
  })
  await merchant.stop()

  await merchant.start({ stateFile })
  expect(await merchant.control.listMandates()).toMatchObject([{ terminalId, state: "pending" }])
})

it("adds to its state file when the credentials change, and not when they are read", async () => {
  const stateFile = join(folder, "credentials.jsonl")
  await merchant.stop()
  await merchant.start({ stateFile })
  const atStart = readFileSync(stateFile, "utf8")

  await merchant.control.configure()
  expect(readFileSync(stateFile, "utf8")).toBe(atStart)

  await merchant.control.configure({ bearerToken: "new" })
  await merchant.stop()
  await merchant.start({ stateFile })
  expect(merchant.simulator.credentials.bearerToken).toBe("new")
})

it("leaves alone a file that is not its state", async () => {
  const stateFile = join(folder, "notes.txt")
  writeFileSync(stateFile, "notes")
  await expect(startSimulator({ stateFile })).rejects.toThrow("is not simulator state")
  expect(readFileSync(stateFile, "utf8")).toBe("notes")
})

it("says so when its port is busy", async () => {
  const port = Number(new URL(merchant.simulator.url).port)
  await expect(startSimulator({ port })).rejects.toThrow(`Port ${port} is in use`)
})

it("refuses control requests from another origin's page", async () => {
  const headers = { origin: "http://localhost:1" }
  expect(await merchant.call("/control/reset", {}, headers)).toMatchObject({ status: 403 })
})

it("resets all but the credentials and the webhook URL", async () => {
  const { control } = merchant
  await merchant.push()
  await control.addFault({ call: "status", effect: "hang" })
  const config = await control.configure({ bearerToken: "new", statusLatencyMs: 5 })
  await control.reset()
  expect(await control.configure()).toEqual({ ...config, statusLatencyMs: 0 })
  expect([
    await control.listTransactions(),
    await control.listFaults(),
    await control.listCalls(),
  ]).toEqual([[], [], []])
})
