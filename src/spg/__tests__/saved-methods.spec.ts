import { randomBytes } from "node:crypto"

import { newMerchantTransactionId } from "../../domain/shared/merchant-id"
import type { SimulatorCredentials } from "../../simulator"
import { useMerchant } from "../../simulator/__tests__/merchant"
import { type CheckoutInput } from "../bodies"
import { SpgClient } from "../client"
import { SpgError } from "../errors"
import { readInquiryReply } from "../replies"
import { readReport } from "../report"

const merchant = useMerchant()
const phone = "351#912345678"
const address = { street1: "Rua A, 1", street2: null, city: "Faro", postcode: null, country: "pt" }
const cardHolder = { name: "Ana", email: "ana@example.com", billing: address, shipping: address }
let client: SpgClient

function clientOf({ terminalId, ...credentials }: SimulatorCredentials): SpgClient {
  const rootUrl = `${merchant.simulator.url}/api/v2`
  return new SpgClient({ ...credentials, rootUrl, terminalId: String(terminalId) })
}

const intentOf = (amountCents: number) => ({
  amountCents,
  merchantTransactionId: newMerchantTransactionId(),
  description: "Order 1",
})

async function cardCheckout(options: Partial<CheckoutInput>, by = client): Promise<string> {
  const input = { ...intentOf(2460), method: "card", hold: false, cardHolder, ...options } as const
  return (await by.createCheckout(input)).transaction_id
}

async function notified() {
  await merchant.webhooksSettled()
  return merchant.received.map(readReport)
}

beforeEach(() => {
  client = clientOf(merchant.simulator.credentials)
})

describe("a mandate", () => {
  const inputOf = () =>
    ({ ...intentOf(0), phone, customerName: "Ana", usage: "off_session" }) as const

  async function ask() {
    const { transaction_id, mandate_id } = await client.createMandate(inputOf())
    return { transactionId: transaction_id, phone, id: mandate_id ?? "" }
  }

  async function approved(limitCents = 5000) {
    const mandate = await ask()
    await merchant.control.changeMandate(mandate.id, {
      action: "approve",
      limitCents,
      webhook: "drop",
    })
    return mandate
  }

  async function charge(id: string, cents: number) {
    const mandate = { id, customerName: "Ana" }
    return client.chargeMandate(
      await client.createCheckout({ ...intentOf(cents), method: "mbway", hold: false, mandate })
    )
  }

  it("is unknown until it is approved, and then has the shopper's terms", async () => {
    const mandate = await ask()
    const terms = { id: mandate.id, limit_cents: 7550, expires_on: "2099-01-31" }
    expect(await client.inquireMandate(mandate)).toMatchObject({ status: "unknown" })

    await merchant.control.changeMandate(mandate.id, {
      action: "approve",
      limitCents: 7550,
      expiresOn: "2099-01-31",
    })

    expect(await client.inquireMandate(mandate)).toEqual({ ...terms, status: "active" })
    expect(await notified()).toMatchObject([
      { subject: "mandate", outcome: "processing", mandate: { ...terms, action: "creation" } },
    ])
    expect(await merchant.control.listMandates()).toMatchObject([{ type: "SUBSCRIPTION" }])
  })

  it.each(["refuse", "ignore"] as const)("stays unknown when they %s it", async (action) => {
    const mandate = await ask()
    await merchant.control.changeMandate(mandate.id, { action })

    expect(await client.inquireMandate(mandate)).toMatchObject({ status: "unknown" })
    expect(await notified()).toMatchObject([{ mandate: { refused: true } }])
    await expect(charge(mandate.id, 100)).rejects.toMatchObject({ code: "E0518" })
  })

  it.each([
    ["suspend", "suspended", ["suspension"]],
    ["cancel", "canceled", ["cancellation"]],
    ["expire", "expired", []],
  ] as const)("after %s reads %s, and cannot be charged", async (action, status, actions) => {
    const mandate = await approved()
    await merchant.control.changeMandate(mandate.id, { action })

    expect(await client.inquireMandate(mandate)).toMatchObject({ status })
    expect((await notified()).map((report) => report.mandate?.action)).toEqual(actions)
    await expect(charge(mandate.id, 100)).rejects.toMatchObject({ fault: "declined" })
  })

  it("is found by our id after the reply to its creation is lost", async () => {
    await merchant.control.addFault({ call: "mandate-creation", effect: "lose-reply" })
    const input = inputOf()
    await expect(client.createMandate(input)).rejects.toMatchObject({ outcome: "unknown" })

    const [{ transactionId }] = await merchant.control.listMandates()
    expect(await client.statusByMerchantId(input.merchantTransactionId)).toMatchObject({
      subject: "mandate",
      transaction_id: transactionId,
    })
  })

  it("is charged as an MB WAY payment, up to its monthly limit, and refunded", async () => {
    const { id } = await approved(5000)
    const targetId = (await charge(id, 3000)).transaction_id ?? ""
    const payment = { subject: "payment", method: "mbway", outcome: "taken", amount_cents: 3000 }
    expect([await client.statusById(targetId), ...(await notified())]).toMatchObject([
      payment,
      payment,
    ])

    await expect(charge(id, 2001)).rejects.toMatchObject({ code: "E0518", outcome: "refused" })
    expect(await charge(id, 2000)).toMatchObject({ succeeded: true })
    const refund = await client.operate("refund", { ...intentOf(100), targetId }, new Date())
    expect(await client.statusById(refund.transaction_id ?? "")).toMatchObject({
      subject: "operation",
    })
  })

  it.each([
    ["pending", "Pending", "waiting"],
    ["decline-later", "Success", "declined"],
  ] as const)(
    "under a %s fault replies %s to a charge that reads %s",
    async (effect, word, outcome) => {
      const { id } = await approved()
      await merchant.control.addFault({ call: "mandate-charge", effect })
      const reply = await charge(id, 100)

      expect(reply.word).toBe(word)
      expect(await client.statusById(reply.transaction_id ?? "")).toMatchObject({ outcome })
    }
  )

  it("is cancelled once, and only with the shopper's phone", async () => {
    const mandate = await approved()
    const stranger = { ...mandate, phone: "351#961111111" }
    await expect(client.cancelMandate(stranger)).rejects.toMatchObject({ code: "E0507" })

    await client.cancelMandate(mandate)
    expect(await client.inquireMandate(mandate)).toMatchObject({ status: "canceled" })
    await expect(client.cancelMandate(mandate)).rejects.toMatchObject({ code: "E0520" })
  })

  it("stops no payment when its calls keep failing", async () => {
    const mandate = await approved()
    await merchant.control.addFault({ call: "mandate-inquiry", effect: "http", status: 403 })
    for (let call = 0; call < 6; call++) await client.inquireMandate(mandate).catch(() => null)

    expect(await client.statusById(await cardCheckout({}))).toMatchObject({ outcome: "waiting" })
  })

  it.each([
    [200, { mandate: { mandateStatus: "NEW" } }],
    [200, { returnStatus: { statusCode: "E0101" }, mandate: { mandateStatus: "ACTV" } }],
    [400, { mandate: { mandateStatus: "ACTV" } }],
    [404, {}],
  ])("has no status by an inquiry that gives %d with %j", (status, json) => {
    const reply = { status, retryAfter: undefined, body: JSON.stringify(json) }
    expect(() => readInquiryReply(reply)).toThrow(SpgError)
  })
})

describe("a saved card", () => {
  async function save(): Promise<string> {
    const id = await cardCheckout({ saveCard: true })
    await merchant.control.approve(id, { saveCard: true })
    return (await client.statusById(id)).card?.token ?? ""
  }

  it("pays again, until it has expired or vanished", async () => {
    const cardTokens = [await save()]
    const again = await merchant.control.approve(await cardCheckout({ cardTokens }))
    expect((await client.statusById(again.id)).card).toMatchObject({
      token: cardTokens[0],
      brand: "visa",
      last4: "1111",
    })

    await merchant.control.changeCard(cardTokens[0], { state: "expired" })
    const late = await merchant.control.approve(await cardCheckout({ cardTokens }))
    expect(late.state).toBe("declined")

    await merchant.control.changeCard(cardTokens[0], { state: "vanished" })
    await expect(cardCheckout({ cardTokens })).rejects.toMatchObject({ code: "12.110.1201" })
  })

  it.each([
    [{ expireDate: "2030-12-31T00:00:00.000Z" }, { exp_month: 12, exp_year: 2030 }],
    [{ expireDate: "03/29" }, { exp_month: 3, exp_year: 2029 }],
    [{ expireDate: "soon" }, { token: "t", exp_month: null }],
    [{ maskedPAN: "5204 74** **** 1002" }, { brand: "mastercard", last4: "1002" }],
    [
      { tokenType: undefined, maskedPAN: "****1002" },
      { token: null, brand: null, last4: "1002" },
    ],
    [{ value: 1e20 }, { token: null }],
  ])("with %j is read as %j", (fields, card) => {
    const token = { tokenType: "Card", value: "t", ...fields }
    expect(readReport({ paymentStatus: "Success", token }).card).toMatchObject(card)
  })

  it("is not read from an MB WAY payment, nor its token from a declined one", () => {
    const token = { tokenType: "MobilePhone", value: phone }
    expect(readReport({ paymentStatus: "Success", token }).card).toBeNull()
    const declined = { paymentStatus: "Declined", token: { ...token, tokenType: "Card" } }
    expect(readReport(declined).card?.token).toBeNull()
  })

  it("has its token in no message", async () => {
    await merchant.control.addFault({ call: "checkout", effect: "refuse", code: "SHORTTOKEN" })
    await expect(cardCheckout({ cardTokens: ["SHORTTOKEN"] })).rejects.toThrow("([hidden])")

    const quoting = { transactionStatusDescription: "Mandate 12345678901234567890 is over" }
    expect(readReport(quoting).description).toBe("Mandate [hidden] is over")
  })
})

describe("a card agreement", () => {
  async function charge(targetId: string) {
    const reply = await client.chargeAgreement({ ...intentOf(990), targetId }, new Date())
    return client.statusById(reply.transaction_id ?? "")
  }

  it.each([
    [{ agreement: "UCOF", hold: true, amountCents: 0 }, "held"],
    [{ agreement: "RCRR" }, "taken"],
  ] as const)("begun with %j is charged, and reads %s", async (options, outcome) => {
    const { id } = await merchant.control.approve(await cardCheckout(options))
    expect(await charge(id)).toMatchObject({ outcome, amount_cents: 990, method: "card" })

    await merchant.control.changeCard(id, { state: "expired" })
    await expect(charge(id)).rejects.toMatchObject({ fault: "declined" })
  })

  it("needs a first payment that began it and succeeded", async () => {
    const plain = await merchant.control.approve(await cardCheckout({}))
    await expect(charge(plain.id)).rejects.toThrow("began no agreement")
    await expect(charge(await cardCheckout({ agreement: "RCRR" }))).rejects.toThrow("no agreement")
  })
})

describe("a further terminal", () => {
  it("alone knows its payments and cards, and notifies under its own key", async () => {
    const webhookKey = randomBytes(32).toString("base64")
    const other = clientOf(await merchant.control.addTerminal({ webhookKey }))
    const id = await cardCheckout({ saveCard: true }, other)
    await merchant.control.approve(id, { saveCard: true, webhook: "drop" })
    const { terminal_id, card } = await other.statusById(id)

    expect(terminal_id).toBe("10002")
    await expect(client.statusById(id)).rejects.toMatchObject({ fault: "not_found" })
    await expect(cardCheckout({ cardTokens: [card?.token ?? ""] })).rejects.toThrow("Unknown token")
    expect(await merchant.control.sendWebhookFor(id)).toMatchObject({ httpStatus: 401 })
  })

  it("has its own token, and can fail alone", async () => {
    const credentials = await merchant.control.addTerminal()
    const { terminalId } = credentials
    const mixedUp = clientOf({ ...merchant.simulator.credentials, terminalId })
    await expect(cardCheckout({}, mixedUp)).rejects.toMatchObject({ fault: "credentials" })

    await merchant.control.addFault({ call: "checkout", effect: "html", terminalId })
    await expect(cardCheckout({}, clientOf(credentials))).rejects.toThrow("HTTP 502")
    await expect(cardCheckout({})).resolves.toMatch(/^s2/)
  })
})
