import { createCipheriv, randomBytes, randomUUID } from "node:crypto"

export type Sealed = { iv?: string; tag?: string; body: string | Uint8Array<ArrayBuffer> }

export function seal(key: string, plaintext: string | Buffer) {
  const iv = randomBytes(12)
  const cipher = createCipheriv("aes-256-gcm", Buffer.from(key, "base64"), iv)
  const body = Buffer.concat([cipher.update(Buffer.from(plaintext)), cipher.final()])
  return {
    iv: iv.toString("base64"),
    tag: cipher.getAuthTag().toString("base64"),
    body: body.toString("base64"),
  }
}

export async function deliver(storeUrl: string, { iv, tag, body }: Sealed, type = "text/plain") {
  const response = await fetch(`${storeUrl}/webhooks/sibs`, {
    method: "POST",
    headers: {
      "content-type": type,
      ...(iv && { "x-initialization-vector": iv }),
      ...(tag && { "x-authentication-tag": tag }),
    },
    body,
  })
  return { status: response.status, text: await response.text() }
}

export function ackOf(notificationID: string) {
  return {
    status: 200,
    text: JSON.stringify({ statusCode: "000", statusMsg: "Success", notificationID }),
  }
}

/** A declined payment of some other shop: authentic, and nothing to act on. */
export function notice(fields: object = {}) {
  return {
    notificationID: randomUUID() as string,
    transactionID: `other${randomBytes(6).toString("hex")}`,
    paymentStatus: "Declined",
    paymentType: "PURS",
    paymentMethod: "MBWAY",
    amount: { value: 5, currency: "EUR" },
    merchant: { terminalId: 77 },
    ...fields,
  }
}
