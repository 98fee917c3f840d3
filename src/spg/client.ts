import { SECOND } from "../domain/time"
import type { OperationKind } from "../domain/vocabulary"
import { checkoutBody, type CheckoutInput, operationBody, type OperationInput } from "./bodies"
import { SpgError } from "./errors"
import { Guard } from "./guard"
import { readPostReply, readStatusReply } from "./replies"
import type { Report } from "../domain/report"
import { exchange, type HttpReply } from "./transport"

const STATUS_TIMEOUT_MS = 10 * SECOND
const POST_TIMEOUT_MS = 20 * SECOND
const CALLS_IN_FLIGHT = 32

export type SpgCredentials = {
  /** The API base, with its prefix and no trailing slash. */
  rootUrl: string
  terminalId: string
  clientId: string
  bearerToken: string
}

export type Checkout = NonNullable<Report["checkout"]> & { transaction_id: string }

/** SPG's API for one account. Every failure is an `SpgError`, and no call is repeated. */
export class SpgClient {
  // Apart, so that a backlog of checks never makes a shopper wait.
  private readonly reads = new Guard(CALLS_IN_FLIGHT, STATUS_TIMEOUT_MS)
  private readonly writes = new Guard(CALLS_IN_FLIGHT, POST_TIMEOUT_MS)

  constructor(private readonly credentials: SpgCredentials) {}

  get isStatusPaused(): boolean {
    return this.reads.isPaused
  }

  async createCheckout(input: CheckoutInput): Promise<Checkout> {
    const body = checkoutBody(this.credentials.terminalId, input)
    const { transaction_id, checkout } = await this.post("/payments", body)
    if (!transaction_id || !checkout) {
      throw new SpgError("bad_reply", "SIBS' checkout has no transactionID or signature.")
    }
    return { transaction_id, ...checkout }
  }

  sendPush(checkout: Checkout, phone: string): Promise<Report> {
    const path = `${pathOf(checkout.transaction_id)}/mbway-id/purchase`
    return this.post(path, { customerPhone: phone }, `Digest ${checkout.signature}`)
  }

  async generateReference(checkout: Checkout): Promise<Report> {
    const path = `${pathOf(checkout.transaction_id)}/service-reference/generate`
    const report = await this.post(path, {}, `Digest ${checkout.signature}`)
    if (!report.reference) throw new SpgError("bad_reply", "SIBS' reply has no reference.")
    return report
  }

  /** `began` is when the payment or capture that it acts on was made. */
  operate(kind: OperationKind, input: OperationInput, began: Date): Promise<Report> {
    const body = operationBody(this.credentials.terminalId, input, began)
    return this.post(`${pathOf(input.targetId)}/${kind}`, body)
  }

  statusById(id: string): Promise<Report> {
    return this.status(`${pathOf(id)}/status`, (report) => report.transaction_id === id)
  }

  /** For recovery after a lost reply. */
  statusByMerchantId(id: string): Promise<Report> {
    const path = `/payments/status?merchantTransactionId=${encodeURIComponent(id)}`
    return this.status(path, (report) => (report.merchant_transaction_id ?? id) === id)
  }

  private status(path: string, isAskedFor: (report: Report) => boolean): Promise<Report> {
    return this.reads.run(async (timeoutMs) =>
      readStatusReply(await this.send(path, timeoutMs), isAskedFor)
    )
  }

  private post(path: string, body: object, authorization?: string): Promise<Report> {
    return this.writes.run(async (timeoutMs) =>
      readPostReply(await this.send(path, timeoutMs, body, authorization))
    )
  }

  private async send(
    path: string,
    timeoutMs: number,
    body?: object,
    authorization?: string
  ): Promise<HttpReply> {
    const { rootUrl, clientId, bearerToken } = this.credentials
    const reply = await exchange({
      url: new URL(rootUrl + path),
      headers: {
        Authorization: authorization ?? `Bearer ${bearerToken}`,
        "X-IBM-Client-Id": clientId,
        "Content-Type": "application/json",
        Accept: "application/json",
      },
      body: body && JSON.stringify(body),
      timeoutMs,
    })
    if (reply.status === 429) this.reads.pause(retryAfterMs(reply.retryAfter))
    // SIBS' words are shown and logged, and an error page may quote the request.
    const isError = reply.status >= 400
    return isError ? { ...reply, body: reply.body.replaceAll(bearerToken, "[token]") } : reply
  }
}

function pathOf(transactionId: string): string {
  return `/payments/${encodeURIComponent(transactionId)}`
}

function retryAfterMs(header = ""): number | undefined {
  const waitMs = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now()
  return waitMs > 0 ? waitMs : undefined
}
