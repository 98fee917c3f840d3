/** `link` is for an order that waits with no reference. `ended` says that it waits no longer. */
const ASKING_KINDS = ["reference", "link", "reference_reminder", "link_reminder", "ended"] as const
/** These say where a payment is that did not simply pay its order. */
const MONEY_KINDS = ["received", "paid_twice", "placed", "returned", "dealt_with"] as const

export const EMAIL_KINDS = [...ASKING_KINDS, ...MONEY_KINDS] as const
export type SibsEmailKind = (typeof EMAIL_KINDS)[number]
export type MoneyEmailKind = (typeof MONEY_KINDS)[number]

export function isAboutMoney(kind: SibsEmailKind): boolean {
  return MONEY_KINDS.some((one) => one === kind)
}

export type Email = {
  /** That of the event which it tells of, or else the attempt's with what is said of it. */
  id: string
  kind: SibsEmailKind
  request_id: string
  /** Set where it says where that attempt's money is. */
  transaction_id: string | null
  reference: string | null
}

export type NewEmail = Email & { delay_ms: number }
export type OwedEmail = Email & { created_at: Date; failures: number }
