import { randomBytes } from "node:crypto"

/** 32 letters and digits: the most that every known SPG installation takes. */
export function newMerchantTransactionId(): string {
  return randomBytes(16).toString("hex")
}
