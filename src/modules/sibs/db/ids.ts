import { randomBytes } from "node:crypto"

import { monotonicFactory } from "ulid"

// Medusa's `generateEntityId` draws each random character apart, which is slow enough to show in an ack.
const nextUlid = monotonicFactory()

let now = (): number => Date.now()

/** Rows are put in order by their ids, so those of all processes must go by one clock. */
export function timeIdsBy(clock: () => number): void {
  now = clock
}

/** An id in Medusa's form. They sort in the order in which they were made. */
export function newId(prefix: string): string {
  return `${prefix}_${nextUlid(now())}`
}

/** The secret in a `pay_url`. */
export function newToken(): string {
  return randomBytes(24).toString("base64url")
}

export function isToken(text: unknown): text is string {
  return typeof text === "string" && /^[\w-]{32}$/.test(text)
}
