import { after, DAY } from "../domain/shared/time"
import { LANGUAGES } from "../domain/shopper/language"
import type { SibsEmailKind, SibsEmailPreview } from "../types/emails"
import { renderEmail, type EmailFacts } from "./render"

const WITH_REFERENCE = { entity: "12345", reference: "123456789" }
const WITHOUT = { entity: null, reference: null }

const SAMPLES: ({ kind: SibsEmailKind } & Pick<EmailFacts, "entity" | "reference"> &
  Partial<EmailFacts>)[] = [
  { kind: "reference", ...WITH_REFERENCE },
  { kind: "link", ...WITHOUT },
  { kind: "reference_reminder", ...WITH_REFERENCE },
  { kind: "link_reminder", ...WITHOUT },
  { kind: "ended", ...WITHOUT },
  { kind: "received", ...WITHOUT, order_number: null },
  { kind: "paid_twice", ...WITHOUT },
  { kind: "placed", ...WITHOUT },
  { kind: "returned", ...WITHOUT },
  { kind: "dealt_with", ...WITHOUT },
]

/** Every e-mail in every language, in this shop's name, about a made-up order. */
export function previewEmails(
  shop: Pick<EmailFacts, "brand" | "pay_url" | "is_order_canceled">,
  now: Date
): SibsEmailPreview[] {
  const order = {
    is_test: false,
    first_name: null,
    order_number: "1001",
    amount: 24.6,
    unplaced_amount: 0,
    expires_at: after(now, DAY).toISOString(),
  }
  return LANGUAGES.flatMap((language) =>
    SAMPLES.map((sample) => ({
      kind: sample.kind,
      language,
      ...renderEmail({ ...shop, ...order, ...sample, language }),
    }))
  )
}
