import { fitText } from "../domain/shared/text"
import { describeContact } from "../domain/shopper/contact"
import { isAboutMoney } from "../domain/shopper/email-records"
import { formatDeadline, formatEuros, inThrees } from "../domain/shopper/format"
import { LOCALE_OF, type Language } from "../domain/shopper/language"
import { paletteOf } from "../domain/shopper/palette"
import type { SibsBrand } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/emails"
import type { SibsEmailKind, SibsEmailPreview } from "../types/emails"
import { asHtml, asText, type EmailView } from "./templates"

const DEFAULT_COLOR = "#18181b"
const LONGEST_FIRST_NAME = 40
const LONGEST_SHOP_NAME = 80

/** All that an e-mail tells. */
export type EmailFacts = {
  kind: SibsEmailKind
  language: Language
  brand: SibsBrand
  is_test: boolean
  first_name: string | null
  /** Null for money that has no order. */
  order_number: string | null
  is_order_canceled: boolean
  /** In euros. */
  amount: number
  /** What the shop still has of that payment, on no order. */
  unplaced_amount: number
  entity: string | null
  reference: string | null
  expires_at: string | null
  pay_url: string
}

export type EmailContent = Pick<SibsEmailPreview, "subject" | "html" | "text">

export function renderEmail(facts: EmailFacts): EmailContent {
  const view = viewOf(facts)
  return { subject: view.subject, html: asHtml(view), text: asText(view) }
}

function viewOf(facts: EmailFacts): EmailView {
  const { kind, language, brand } = facts
  const text = TEXTS[language]
  const { subject, heading, lead } = text.kinds[kind]({
    order: facts.order_number ?? "",
    isCanceled: facts.is_order_canceled,
    amount: formatEuros(facts.amount, language),
    rest: facts.unplaced_amount > 0 ? formatEuros(facts.unplaced_amount, language) : null,
  })
  // A subject is a header, so a name in it must be one line.
  const shopName = fitText(brand.name ?? "", LONGEST_SHOP_NAME)
  const greeting = text.greeting(fitText(facts.first_name ?? "", LONGEST_FIRST_NAME))
  const contact = describeContact(brand.contact)
  const frame = {
    locale: LOCALE_OF[language],
    subject: shopName ? `${subject} · ${shopName}` : subject,
    brand: { ...brand, name: shopName },
    palette: paletteOf(brand.color ?? DEFAULT_COLOR),
    testNotice: facts.is_test ? text.test : null,
    heading,
    contact: contact && { ...contact, label: text.contact },
  }

  if (kind === "ended") {
    const outcome = text.afterEnd[facts.is_order_canceled ? "canceled" : "kept"]
    const paragraphs = [greeting, `${lead} ${outcome}`]
    return { ...frame, paragraphs, details: [], action: null, footnote: text.paidAfterAll }
  }
  if (isAboutMoney(kind)) {
    const action = { label: text.seePayment, url: facts.pay_url }
    return { ...frame, paragraphs: [greeting, lead], details: [], action, footnote: null }
  }
  return {
    ...frame,
    paragraphs: [greeting, facts.reference ? `${lead} ${text.howToPayReference}` : lead],
    details: detailsOf(facts),
    action: { label: facts.reference ? text.seePayment : text.payNow, url: facts.pay_url },
    footnote: text.alreadyPaid,
  }
}

function detailsOf(facts: EmailFacts): EmailView["details"] {
  const { language, entity, reference, expires_at } = facts
  const { labels } = TEXTS[language]
  const deadline = expires_at && formatDeadline(new Date(expires_at), language)
  return [
    { label: labels.entity, value: entity ?? "", isFigure: true },
    { label: labels.reference, value: inThrees(reference ?? ""), isFigure: true },
    { label: labels.amount, value: formatEuros(facts.amount, language), isFigure: true },
    { label: labels.deadline, value: deadline ?? "", isFigure: false },
  ].filter(({ value }) => value !== "")
}
