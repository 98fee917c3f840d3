import { z } from "@medusajs/framework/zod"
import { createDecipheriv, randomBytes } from "node:crypto"
import { once } from "node:events"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import { startSimulator, type Simulator, type SimulatorControl, type SimulatorOptions } from ".."

const objectSchema = z.record(z.string(), z.unknown())
export const checkoutSchema = z.object({
  transactionID: z.string(),
  transactionSignature: z.string(),
  formContext: z.string(),
})

type Json = Record<string, unknown>
export type Checkout = z.infer<typeof checkoutSchema>
export interface Answer {
  status: number
  body: Json
}

const euros = (value: number): Json => ({ value, currency: "EUR" })

/** A small SPG client and webhook receiver, with a simulator of its own. */
export class Merchant {
  simulator!: Simulator
  received: Json[] = []
  ack: (payload: Json) => Json = correctAck
  private readonly receiver = createServer(
    (request, response) => void this.receive(request, response)
  )

  get control(): SimulatorControl {
    return this.simulator.control
  }

  async start(options: SimulatorOptions = {}): Promise<void> {
    this.received = []
    this.ack = correctAck
    await once(this.receiver.listen(0, "127.0.0.1"), "listening")
    const webhookUrl = `http://127.0.0.1:${(this.receiver.address() as AddressInfo).port}/hook`
    this.simulator = await startSimulator({ webhookUrl, resendIntervalMs: 5, ...options })
  }

  async stop(): Promise<void> {
    await this.simulator.close()
    const closed = once(this.receiver.close(), "close")
    this.receiver.closeAllConnections()
    await closed
  }

  fetch(path: string, body?: Json, headers?: Record<string, string>): Promise<Response> {
    const { url, credentials } = this.simulator
    return fetch(new URL(path, `${url}/api/v2/`), {
      method: body ? "POST" : "GET",
      body: JSON.stringify(body),
      redirect: "manual",
      headers: {
        "content-type": "application/json",
        "x-ibm-client-id": credentials.clientId,
        authorization: `Bearer ${credentials.bearerToken}`,
        ...headers,
      },
    })
  }

  async call(path: string, body?: Json, headers?: Record<string, string>): Promise<Answer> {
    const response = await this.fetch(path, body, headers)
    return { status: response.status, body: objectSchema.parse(await response.json()) }
  }

  checkoutBody(transaction: Json = {}, merchant: Json = {}): Json {
    const common = this.commonBody(30)
    return {
      merchant: { ...common.merchant, ...merchant },
      customer: {
        customerInfo: {
          customerName: "Ana Conceição",
          customerEmail: "ana@example.com",
          billingAddress: {
            street1: "Rua A, 1",
            city: "Faro",
            postcode: "8000-001",
            country: "PT",
          },
        },
      },
      transaction: {
        ...common.transaction,
        moto: false,
        paymentType: "PURS",
        paymentMethod: ["MBWAY", "REFERENCE", "CARD"],
        paymentReference: {
          entity: this.simulator.credentials.multibancoEntity,
          minAmount: euros(30),
          maxAmount: euros(30),
          initialDatetime: new Date().toISOString(),
          finalDatetime: new Date(Date.now() + 86_400_000).toISOString(),
        },
        ...transaction,
      },
    }
  }

  async checkout(transaction?: Json): Promise<Checkout> {
    return checkoutSchema.parse((await this.call("payments", this.checkoutBody(transaction))).body)
  }

  purchase(checkout: Checkout, customerPhone: string = "351#912345678"): Promise<Answer> {
    return this.withDigest(checkout, "mbway-id/purchase", { customerPhone })
  }

  async push(transaction?: Json): Promise<string> {
    const checkout = await this.checkout(transaction)
    await this.purchase(checkout)
    return checkout.transactionID
  }

  async reference(): Promise<string> {
    const checkout = await this.checkout()
    await this.withDigest(checkout, "service-reference/generate", {})
    return checkout.transactionID
  }

  async status(id: string): Promise<Json> {
    return (await this.call(`payments/${id}/status`)).body
  }

  operate(kind: string, id: unknown, value: number, merchant: Json = {}): Promise<Answer> {
    const body = this.commonBody(value)
    return this.call(`payments/${String(id)}/${kind}`, {
      ...body,
      merchant: { ...body.merchant, ...merchant },
    })
  }

  /** Resolves once every webhook that is not held has been acknowledged or given up on. */
  webhooksSettled(): Promise<void> {
    return until(async () => {
      const { sending, waiting } = (await this.control.stats()).webhooks
      return sending + waiting === 0
    })
  }

  private withDigest(checkout: Checkout, action: string, body: Json): Promise<Answer> {
    const authorization = `Digest ${checkout.transactionSignature}`
    return this.call(`payments/${checkout.transactionID}/${action}`, body, { authorization })
  }

  private commonBody(value: number): { merchant: Json; transaction: Json } {
    const { terminalId } = this.simulator.credentials
    return {
      merchant: {
        terminalId,
        channel: "web",
        merchantTransactionId: randomBytes(16).toString("hex"),
      },
      transaction: {
        transactionTimestamp: new Date().toISOString(),
        description: "Order 1",
        amount: euros(value),
      },
    }
  }

  private async receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const header = (name: string): Buffer => Buffer.from(String(request.headers[name]), "base64")
    const key = Buffer.from(this.simulator.credentials.webhookKey, "base64")
    try {
      const decipher = createDecipheriv("aes-256-gcm", key, header("x-initialization-vector"))
      decipher.setAuthTag(header("x-authentication-tag"))
      const plaintext =
        decipher.update(await text(request), "base64", "utf8") + decipher.final("utf8")
      const payload = objectSchema.parse(JSON.parse(plaintext))
      this.received.push({ ...payload, contentType: request.headers["content-type"] })
      response.end(JSON.stringify(this.ack(payload)))
    } catch {
      response.writeHead(401).end()
    }
  }
}

export function correctAck({ notificationID }: Json): Json {
  return { statusCode: "000", statusMsg: "Success", notificationID }
}

export function useMerchant(): Merchant {
  const merchant = new Merchant()
  beforeEach(() => merchant.start())
  afterEach(() => merchant.stop())
  return merchant
}

export function refusal(status: number, statusCode: string): object {
  return { status, body: { returnStatus: { statusCode } } }
}

export async function until(condition: () => Promise<boolean> | boolean): Promise<void> {
  const deadline = Date.now() + 4000
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Still false: ${condition.toString()}`)
    await new Promise(setImmediate)
  }
}
