import type {
  AuthorizePaymentOutput,
  GetPaymentStatusOutput,
  InitiatePaymentOutput,
  ProviderWebhookPayload,
  WebhookActionResult,
} from "@medusajs/framework/types"
import { AbstractPaymentProvider, ModuleProvider, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { createDecipheriv, randomUUID } from "node:crypto"
import { WEBHOOK_KEY_VARIABLE } from "./environment"

const notificationSchema = z.object({
  paymentStatus: z.string(),
  amount: z.object({ value: z.number() }),
  merchant: z.object({ transactionId: z.string() }),
})

const nothing = (): Promise<object> => Promise.resolve({})

/** The least that can settle an order from SIBS' webhook: it stores nothing and never asks Status. */
class TrustingProvider extends AbstractPaymentProvider {
  static override identifier = "trusting"
  private readonly key = Buffer.from(process.env[WEBHOOK_KEY_VARIABLE] ?? "", "base64")

  // The base class keeps its constructor protected, and the module loader needs it public.
  constructor(cradle: Record<string, unknown>) {
    super(cradle)
  }

  async getWebhookActionAndData({
    rawData,
    headers,
  }: ProviderWebhookPayload["payload"]): Promise<WebhookActionResult> {
    const bytesOf = (text: unknown): Buffer => Buffer.from(String(text), "base64")
    const iv = bytesOf(headers["x-initialization-vector"])
    const decipher = createDecipheriv("aes-256-gcm", this.key, iv)
    decipher.setAuthTag(bytesOf(headers["x-authentication-tag"]))
    const plaintext = Buffer.concat([decipher.update(bytesOf(rawData)), decipher.final()])

    const { paymentStatus, amount, merchant } = notificationSchema.parse(
      JSON.parse(plaintext.toString())
    )
    if (paymentStatus !== "Success") return { action: "not_supported" }
    const data = { session_id: merchant.transactionId, amount: amount.value }
    return { action: "captured", data }
  }

  /** Only a webhook leads here, and it is believed. */
  async authorizePayment(): Promise<AuthorizePaymentOutput> {
    return { status: "captured", data: {} }
  }

  async initiatePayment(): Promise<InitiatePaymentOutput> {
    return { id: randomUUID() }
  }

  async getPaymentStatus(): Promise<GetPaymentStatusOutput> {
    return { status: "pending" }
  }

  capturePayment = nothing
  cancelPayment = nothing
  deletePayment = nothing
  refundPayment = nothing
  retrievePayment = nothing
  updatePayment = nothing
}

export default ModuleProvider(Modules.PAYMENT, { services: [TrustingProvider] })
