import { randomBytes } from "node:crypto"

/** 32 letters and digits: the most that every known SPG installation takes. */
export function newMerchantTransactionId(): string {
  return randomBytes(16).toString("hex")
}

/** Whether it has that shape, in either case. */
export function isMerchantTransactionId(id: string): boolean {
  return /^(?!\d+$)[\da-f]{32}$/i.test(id)
}
