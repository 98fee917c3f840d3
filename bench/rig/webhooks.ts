import { createCipheriv, randomBytes, randomUUID } from "node:crypto"
import type { SimulatorCredentials } from "../../src/simulator"
import { STOCK_PROVIDER_ID } from "../baseline/environment"

export const ROUTES = {
  plugin: "/webhooks/sibs",
  stock: `/hooks/payment/${STOCK_PROVIDER_ID}`,
  empty: "/bench/empty",
}

export const STOCK_DELAY_MS = 5000

/** The two ways from a webhook to a paid order. */
export type Side = "plugin" | "stock"

export interface Webhook {
  headers: Record<string, string>
  body: string
}

/** An unpaid order, with the ids by which each side finds it. */
export interface Payment {
  order_id: string
  payment_session_id: string
  spg_transaction_id: string
  merchant_transaction_id: string
  amount_cents: number
}

/** Says that the payment succeeded, under a new `notificationID`. */
export function paidWebhook(
  credentials: SimulatorCredentials,
  side: Side,
  payment: Payment
): Webhook {
  return seal(credentials, {
    paymentStatus: "Success",
    transactionId: payment.spg_transaction_id,
    // The stock provider keeps no table, so it gives SIBS the id that Medusa needs back.
    merchantId: side === "stock" ? payment.payment_session_id : payment.merchant_transaction_id,
    amountCents: payment.amount_cents,
  })
}

/** Authentic and all different, about payments that the store does not know. */
export function unrelatedWebhooks(credentials: SimulatorCredentials, count: number): Webhook[] {
  return Array.from({ length: count }, () =>
    seal(credentials, {
      paymentStatus: "Declined",
      transactionId: `s2${randomBytes(9).toString("hex")}`,
      merchantId: randomBytes(16).toString("hex"),
      amountCents: 2460,
    })
  )
}

interface News {
  paymentStatus: "Success" | "Declined"
  transactionId: string
  merchantId: string
  amountCents: number
}

function seal({ webhookKey, terminalId }: SimulatorCredentials, news: News): Webhook {
  const plaintext = JSON.stringify({
    returnStatus: { statusMsg: "Success", statusCode: "000" },
    paymentStatus: news.paymentStatus,
    paymentMethod: "REFERENCE",
    transactionID: news.transactionId,
    transactionDateTime: new Date().toISOString(),
    amount: { currency: "EUR", value: news.amountCents / 100 },
    merchant: { transactionId: news.merchantId, terminalId, merchantName: "Simulated merchant" },
    paymentType: "PURS",
    internalTransactionId: `S${news.transactionId.slice(-14).toUpperCase()}S`,
    notificationID: randomUUID(),
  })
  const iv = randomBytes(12)
  const cipher = createCipheriv("aes-256-gcm", Buffer.from(webhookKey, "base64"), iv)
  const body = Buffer.concat([cipher.update(plaintext), cipher.final()]).toString("base64")
  const headers = {
    "Content-Type": "text/plain",
    "X-Initialization-Vector": iv.toString("base64"),
    "X-Authentication-Tag": cipher.getAuthTag().toString("base64"),
  }
  return { headers, body }
}
