/**
 * The errors that we store beside a payment, operation, notification or problem. A row keeps only
 * the sentence, so rewording one leaves the rows that have it untranslated. The dashboard imports
 * this file, which must therefore import nothing.
 */
export const ERROR_TEXTS = {
  refused: "SIBS refused it: {said} ({code})",
  credentials_rejected: "SIBS rejected the token or client id (HTTP {status}).",
  credentials_unreadable: "SIBS cannot be called: {advice}",
  rate_limited: "SIBS asked for fewer calls (HTTP 429).",
  paused: "Calls to SIBS are held back for a few seconds: it is failing or busy.",
  timed_out: "SIBS timed out (HTTP 408).",
  no_answer_in_time: "SIBS did not answer within {seconds} s.",
  no_answer: "SIBS did not answer.",
  server_error: "SIBS had a fault ({reply}).",
  redirected: "SIBS redirected (HTTP {status}). Check ROOT_URL.",
  not_found: "SIBS does not know it (HTTP 404).",
  unreadable_reply: "SIBS' reply could not be read ({reply}).",
  reply_too_large: "SIBS' reply is over 256 KiB.",
  other_transaction: "SIBS answered about another transaction.",
  no_amount: "SIBS answered Success with no readable amount.",
  no_checkout: "SIBS' checkout has no transactionID or signature.",
  no_reference: "SIBS' reply has no reference.",
  no_mandate: "SIBS' mandate has no transactionId.",
  connection_lost: "The connection to SIBS failed ({code}).",
  unreachable_by_proxy: "{host} cannot be reached through {variable}: {error}",
  unreachable: "{host} cannot be reached: {error}",
  proxy_refused: "The proxy refused the call (HTTP {status}).",
  proxy_invalid:
    "{variable} is not the address of an HTTP, HTTPS or SOCKS proxy. Special characters in its password must be percent-encoded.",
  not_confirmed: "Status says {word}, which does not confirm it.",
  not_sent: "It was not sent, since Status says {word}.",
  no_outcome: "SIBS says nothing of the outcome.",
  under_way: "SIBS says {word}.",
  operation_unknown: "Status does not show the operation.",
  denied_by_merchant: "The merchant found that it did not go through.",
  held_in_copy:
    "This store is marked as a copy, so it sends no refund, capture, cancellation or charge to the live SIBS account. Do it in the original store.",
  held_after_move:
    "This store's database was copied, restored or moved, so it sends no refund, capture, cancellation or charge to the live SIBS account. If it is the real store, say so under Settings → SIBS.",
  held_in_test_mode:
    "This store is in test mode, so it sends no refund, capture, cancellation or charge to the live SIBS account. Do it in the live store.",
  method_unreadable:
    "The saved payment method cannot be read with this encryptionKey. Restore the key that it was saved with.",
  method_inactive: "The saved payment method is suspended or has ended.",
  card_expired: "The saved card has expired.",
  /** Only in problems that 0.2.0 stored. */
  renewal_rolled_back: "its renewal was rolled back",
  details_changed:
    "the e-mail, an address or the total changed after the saved payment method was chosen",
  email_unanswered: "The e-mail provider did not answer in time.",
  foreign_credit: "{amount} of credit ({source})",
  doubtful_credit: "perhaps {amount} of the account {account}, which was since credited by hand",
  code_switched_off: "a use of the code {code}, which is switched off",
  doubtful_code: "perhaps a use of the code {code}",
} as const

type ErrorCode = keyof typeof ERROR_TEXTS
type NamesIn<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | NamesIn<Rest>
  : never
type ValuesOf<Code extends ErrorCode> = Record<
  NamesIn<(typeof ERROR_TEXTS)[Code]>,
  string | number | null | undefined
>

const PLACEHOLDER = /\{(\w+)\}/g

export function errorText<Code extends ErrorCode>(code: Code, values: ValuesOf<Code>): string {
  return ERROR_TEXTS[code].replace(PLACEHOLDER, (_whole, name: keyof typeof values) =>
    String(values[name])
  )
}

/** The reverse of `errorText`. Null for anybody else's error, such as Medusa's or the database's. */
export function readErrorText(
  text: string
): { code: string; values: Record<string, string> } | null {
  for (const [code, template] of Object.entries(ERROR_TEXTS)) {
    const pattern = template.replace(/[.()]/g, "\\$&").replace(PLACEHOLDER, "(?<$1>.*)")
    const match = new RegExp(`^${pattern}$`).exec(text)
    if (match) return { code, values: { ...match.groups } }
  }
  return null
}
