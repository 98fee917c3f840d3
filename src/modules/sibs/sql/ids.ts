import { monotonicFactory } from "ulid"

// Medusa's `generateEntityId` draws each random character apart, which is slow enough to show in an ack.
const nextUlid = monotonicFactory()

/** An id in Medusa's form. Those of one process sort in the order in which they were made. */
export function newId(prefix: string): string {
  return `${prefix}_${nextUlid()}`
}
