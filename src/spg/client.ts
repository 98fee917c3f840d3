import type { MandateFacts, Report } from "../domain/attempts/report"
import { ERROR_TEXTS } from "../domain/shared/error-texts"
import { newMerchantTransactionId } from "../domain/shared/merchant-id"
import { SECOND } from "../domain/shared/time"
import type { OperationKind } from "../domain/shared/vocabulary"
import {
  agreementChargeBody,
  checkoutBody,
  type CheckoutInput,
  mandateBody,
  type MandateInput,
  type MandateKey,
  merchantOf,
  operationBody,
  type OperationInput,
} from "./bodies"
import { SpgError } from "./errors"
import { Guard } from "./guard"
import {
  type AskedMandate,
  readCreationReply,
  readInquiryReply,
  readPostReply,
  readStatusReply,
} from "./replies"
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

type Request = {
  path: string
  body?: object
  headers?: Record<string, string>
  /** What the request holds that no message may quote. */
  secrets?: readonly string[]
}

/** SPG's API for one account. Every failure is an `SpgError`, and no call is repeated. */
export class SpgClient {
  // Apart, so that a backlog of checks never makes a shopper wait.
  private readonly reads = new Guard(CALLS_IN_FLIGHT, STATUS_TIMEOUT_MS)
  private readonly writes = new Guard(CALLS_IN_FLIGHT, POST_TIMEOUT_MS)
  // Mandates need a contract of their own, and trouble with that must not stop payments.
  private readonly mandates = new Guard(CALLS_IN_FLIGHT, POST_TIMEOUT_MS)

  constructor(
    private readonly credentials: SpgCredentials,
    private readonly now = (): Date => new Date()
  ) {}

  get isStatusPaused(): boolean {
    return this.reads.isPaused
  }

  async createCheckout(input: CheckoutInput): Promise<Checkout> {
    const body = checkoutBody(this.credentials.terminalId, input, this.now())
    const secrets = [...(input.cardTokens ?? []), ...(input.mandate ? [input.mandate.id] : [])]
    const { transaction_id, checkout } = await this.post({ path: "/payments", body, secrets })
    if (!transaction_id || !checkout) {
      throw new SpgError("bad_reply", ERROR_TEXTS.no_checkout)
    }
    // A form's context is for browsers, and this one would name the mandate.
    return { transaction_id, ...checkout, ...(input.mandate && { form_context: null }) }
  }

  sendPush(checkout: Checkout, phone: string): Promise<Report> {
    return this.post(checkoutRequest(checkout, "mbway-id/purchase", { customerPhone: phone }))
  }

  async generateReference(checkout: Checkout): Promise<Report> {
    const report = await this.post(checkoutRequest(checkout, "service-reference/generate", {}))
    if (!report.reference) throw new SpgError("bad_reply", ERROR_TEXTS.no_reference)
    return report
  }

  /** `began` is when the payment or capture that it acts on was made. */
  operate(kind: OperationKind, input: OperationInput, began: Date): Promise<Report> {
    const body = operationBody(this.credentials.terminalId, input, began, this.now())
    return this.post({ path: `${pathOf(input.targetId)}/${kind}`, body })
  }

  statusById(id: string): Promise<Report> {
    return this.status(`${pathOf(id)}/status`, (report) => report.transaction_id === id)
  }

  /** For recovery after a lost reply. */
  statusByMerchantId(id: string): Promise<Report> {
    const path = `/payments/status?merchantTransactionId=${encodeURIComponent(id)}`
    return this.status(path, (report) => (report.merchant_transaction_id ?? id) === id)
  }

  /** Only asks the shopper, by a push. After a lost reply, `statusByMerchantId` finds it. */
  createMandate(input: MandateInput): Promise<AskedMandate> {
    const body = mandateBody(this.credentials.terminalId, input)
    return this.call(this.mandates, { path: "/mbway-mandates/creation", body }, readCreationReply)
  }

  inquireMandate(key: MandateKey): Promise<MandateFacts> {
    return this.call(this.mandates, mandateRequest(key, "inquiry", {}), readInquiryReply)
  }

  async cancelMandate(key: MandateKey): Promise<void> {
    const merchantTransactionId = newMerchantTransactionId()
    const merchant = merchantOf(this.credentials.terminalId, { merchantTransactionId })
    await this.call(this.mandates, mandateRequest(key, "cancel", { merchant }), readPostReply)
  }

  /** Moves money with nobody's approval. The checkout must have been made with `mandate`. */
  chargeMandate(checkout: Checkout): Promise<Report> {
    const mandate = { mandateCreation: false, useMBWAYMandate: true }
    return this.post(checkoutRequest(checkout, "mbway-id/purchase", { mandate }))
  }

  /** Moves money in one call. `targetId` and `began` are those of the agreement's first payment. */
  chargeAgreement(input: OperationInput, began: Date): Promise<Report> {
    const body = agreementChargeBody(this.credentials.terminalId, input, began, this.now())
    return this.post({ path: `${pathOf(input.targetId)}/mit`, body, secrets: [input.targetId] })
  }

  private status(path: string, isAskedFor: (report: Report) => boolean): Promise<Report> {
    return this.call(this.reads, { path }, (reply) => readStatusReply(reply, isAskedFor))
  }

  private post(request: Request): Promise<Report> {
    return this.call(this.writes, request, readPostReply)
  }

  private async call<Result>(
    guard: Guard,
    request: Request,
    read: (reply: HttpReply) => Result
  ): Promise<Result> {
    try {
      return await guard.run(async (timeoutMs) => read(await this.send(request, timeoutMs)))
    } catch (error) {
      throw error instanceof SpgError ? error.without(request.secrets ?? []) : error
    }
  }

  private async send({ path, body, headers }: Request, timeoutMs: number): Promise<HttpReply> {
    const { rootUrl, clientId, bearerToken } = this.credentials
    const reply = await exchange({
      url: new URL(rootUrl + path),
      headers: {
        Authorization: `Bearer ${bearerToken}`,
        "X-IBM-Client-Id": clientId,
        "Content-Type": "application/json",
        Accept: "application/json",
        ...headers,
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

function checkoutRequest(checkout: Checkout, action: string, body: object): Request {
  const path = `${pathOf(checkout.transaction_id)}/${action}`
  return { path, body, headers: { Authorization: `Digest ${checkout.signature}` } }
}

function mandateRequest(key: MandateKey, action: string, body: object): Request {
  const path = `/mbway-mandates/${encodeURIComponent(key.transactionId)}/${action}`
  return { path, body, headers: { "Mbway-ID": key.phone } }
}

function retryAfterMs(header = ""): number | undefined {
  const waitMs = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now()
  return waitMs > 0 ? waitMs : undefined
}
