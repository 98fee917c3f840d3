// The accountant's list adds up to SIBS' books, and each of its rows is announced.
import { type Case, takenCents } from "./cases"
import type { Finding } from "./endings"
import { type Evidence, sum } from "./evidence"

export function* wrongMovements({ movements }: Evidence, cases: Case[]): Iterable<Finding> {
  for (const { sibs, attempt, problems, about } of cases) {
    const own = movements.filter(({ transaction_id }) => transaction_id === attempt?.id)
    for (const { id, times_announced } of own.filter((one) => one.times_announced !== 1)) {
      yield [about, `The movement ${id} was announced ${times_announced} times.`]
    }

    // Only the merchant can say whether SIBS made such an operation, or on which payment.
    const asking = ["operation_unconfirmed", "changed_at_sibs"]
    if (problems.some(({ kind }) => asking.includes(kind))) continue
    const listed = sum(own, ({ amount_cents }) => amount_cents)
    const kept = sibs.state === "declined" ? 0 : takenCents(sibs)
    if (listed !== kept) {
      yield [about, `The movements of ${sibs.id} add up to ${listed} cents, and SIBS has ${kept}.`]
    }
  }
}
