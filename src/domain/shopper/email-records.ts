/** `link` is for an order that waits with no reference. `ended` says that it waits no longer. */
export type SibsEmailKind = "reference" | "link" | "reference_reminder" | "link_reminder" | "ended"

export const EMAIL_KINDS: readonly SibsEmailKind[] = [
  "reference",
  "link",
  "reference_reminder",
  "link_reminder",
  "ended",
]

export type Email = {
  /** That of the event which it tells of. */
  id: string
  kind: SibsEmailKind
  request_id: string
  reference: string | null
}

export type NewEmail = Email & { delay_ms: number }
export type OwedEmail = Email & { created_at: Date; failures: number }
