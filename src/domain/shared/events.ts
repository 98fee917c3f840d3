import type { SibsMode } from "../accounts/settings"
import type { SibsEvents, SibsPaymentEvent } from "./event-payloads"
import { toEuros } from "./money"
import type { Attempt, PaymentRequest } from "./records"

/** Medusa's workflows emit these two, and where we write its records ourselves, so do we. */
type Events = SibsEvents & Record<"payment.captured" | "payment.refunded", { id: string }>

/** An event that is owed. It gets the order's number from Medusa when it is emitted. */
export type Event = {
  [Name in keyof Events]: { name: Name; data: Omit<Events[Name], "order_number"> }
}[keyof Events]

export type EventSetting = {
  /** Null for money that is on no order. */
  request: PaymentRequest | null
  pay_url: string | null
  owed_cents: number
  mode: SibsMode
  no_notification?: boolean
}

export function paymentEvent(
  id: string,
  subject: Pick<Attempt, "method" | "amount_cents" | "payment_id"> & {
    spg_transaction_id?: string | null
    payment_method_id?: string | null
  },
  { request, pay_url, owed_cents, mode, no_notification }: EventSetting
): Omit<SibsPaymentEvent, "order_number"> {
  return {
    id,
    order_id: request?.order_id ?? null,
    order_display_id: request?.order_display_id ?? null,
    payment_id: subject.payment_id,
    transaction_id: subject.spg_transaction_id ?? null,
    method: subject.method,
    ...(subject.payment_method_id && { payment_method_id: subject.payment_method_id }),
    amount: toEuros(subject.amount_cents),
    outstanding_amount: toEuros(Math.max(0, owed_cents)),
    currency_code: "eur",
    mode,
    pay_url,
    ...(no_notification && { no_notification }),
  }
}
