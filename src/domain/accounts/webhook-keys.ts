import { createHash } from "node:crypto"

/** SHA-256 of the webhook keys printed in SIBS' documentation, with which anyone can encrypt. */
const PUBLISHED_KEY_HASHES = [
  "a95e50eb291469dd9ec079bc1e3af4821d520269a862802b682eeaeeeff8e0a9",
  "345d929fce3559b7c1d6fc71adc031156d9ca8fee414dd05a85da1d07975b4ad",
]

export function hashOfKey(key: Buffer): string {
  return createHash("sha256").update(key).digest("hex")
}

export function isPublishedKey(key: Buffer): boolean {
  return PUBLISHED_KEY_HASHES.includes(hashOfKey(key))
}
