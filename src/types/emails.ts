import type { SibsEmailKind } from "../domain/shopper/email-records"

export type { SibsEmailKind }

/** An e-mail as the shopper would get it, about a made-up order. */
export type SibsEmailPreview = {
  kind: SibsEmailKind
  language: "pt" | "en" | "es"
  subject: string
  /** A whole document. */
  html: string
  text: string
}

export type SibsEmails = {
  /** The `emails` setting. */
  enabled: boolean
  /** Whether Medusa's notification module has a provider for the `email` channel. */
  has_provider: boolean
  /** How many e-mails could not be sent, and will be tried again. */
  waiting: number
  last_error: string | null
  previews: SibsEmailPreview[]
}

export type SibsEmailsResponse = { emails: SibsEmails }
