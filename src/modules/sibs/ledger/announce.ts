import { toEuros } from "../../../domain/money"
import type { SibsEvents, SibsPaymentEvent } from "../../../types/events"
import { announcements, type Db, type RequestRow, type TransactionRow } from "./rows"

type Events = SibsEvents & { "payment.captured": { id: string } }

export type Announcement = {
  [Name in keyof Events]: { name: Name; data: Events[Name] }
}[keyof Events]

/** Owes these events. Call it in the database transaction of the change that they report. */
export async function announce(trx: Db, events: readonly Announcement[]): Promise<void> {
  if (events.length === 0) return
  const due_at = trx.raw("clock_timestamp()")
  await announcements(trx)
    .insert(events.map(({ name, data }) => ({ id: `${name}:${data.id}`, name, data, due_at })))
    .onConflict("id")
    .ignore()
}

export function paymentEvent(
  id: string,
  subject: Pick<TransactionRow, "method" | "amount_cents"> & { spg_transaction_id?: string | null },
  request: RequestRow | null,
  payUrl: string | null
): SibsPaymentEvent {
  return {
    id,
    order_id: request?.order_id ?? null,
    order_display_id: request?.order_display_id ?? null,
    payment_id: request?.payment_id ?? null,
    transaction_id: subject.spg_transaction_id ?? null,
    method: subject.method,
    amount: toEuros(subject.amount_cents),
    currency_code: "eur",
    pay_url: payUrl,
  }
}
