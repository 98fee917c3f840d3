import { randomBytes } from "node:crypto"

import { monotonicFactory } from "ulid"

// Medusa's `generateEntityId` draws each random character apart, which is slow enough to show in an ack.
const nextUlid = monotonicFactory()

/** An id in Medusa's form. Those of one process sort in the order in which they were made. */
export function newId(prefix: string): string {
  return `${prefix}_${nextUlid()}`
}

/** The secret in a `pay_url`. */
export function newToken(): string {
  return randomBytes(24).toString("base64url")
}

export function isToken(text: unknown): text is string {
  return typeof text === "string" && /^[\w-]{32}$/.test(text)
}
