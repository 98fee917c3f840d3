import { createHash } from "node:crypto"

import { type Contact, describeContact } from "../domain/shopper/contact"
import { LANGUAGES, LOCALE_OF } from "../domain/shopper/language"
import type { SibsBrand, SibsShopperPayment } from "../domain/shopper/payment"
import { TEXTS, type Texts } from "../domain/shopper/texts/page"
import { listChoices, type Choices } from "./choices"
import { listExits, type Exits } from "./exits"
import {
  describeCardForm,
  describeCountdown,
  describeDeadline,
  describeSlip,
  type CardEmbedding,
  type Countdown,
  type Deadline,
  type Slip,
} from "./instructions"
import { chooseScreen, needsPhone, SCREENS, type Screen } from "./screens"
import { summarize, type Summary } from "./summary"
import { queryOf, type Visit } from "./visit"
import { listWarnings, type Warnings } from "./warnings"
import { chooseWording, type Wording } from "./wording"

/** Everything that the templates show, already decided and put into words. */
export type PageView = Wording &
  Summary &
  Choices &
  Warnings &
  Exits & {
    screen: Screen
    traits: (typeof SCREENS)[Screen]
    /** The script takes the shopper back to the shop. */
    leaves: boolean
    revision: string
    look: string
    text: Texts
    locale: string
    title: string
    brand: SibsBrand
    contact: Contact | null
    isTest: boolean
    links: { self: string; plain: string }
    translations: { href: string; locale: string; name: string }[]
    /** Shown on the screens that name or repeat an MB WAY request. */
    maskedPhone: string | null
    typedPhone: string
    savingNote: string | null
    countdown: Countdown | null
    slip: Slip | null
    card: CardEmbedding | null
    keptUntil: Deadline | null
    /** Leads back to the attempt that the shopper has stepped away from. */
    backLabel: string | null
  }

const SCREENS_NAMING_PHONE: Screen[] = ["sending", "push", "push_overdue", "uncertain", "failed"]

export function presentPayment(payment: SibsShopperPayment, visit: Visit, now: Date): PageView {
  const { language } = visit
  const { attempt, brand, retry_until } = payment
  const text = TEXTS[language]
  const screen = chooseScreen(payment, visit, now)
  const warned = listWarnings(screen, payment, language, now)
  const isWarned = warned.warnings.length > 0 || warned.openSlip !== null
  const traits = isWarned ? heldBack(SCREENS[screen]) : SCREENS[screen]
  const wording = chooseWording(screen, payment, visit)
  const summary = summarize(screen, payment, language)
  const canRetry = traits.asks && payment.status === "requires_action" && !wording.whyStuck

  return {
    ...wording,
    ...summary,
    ...warned,
    ...listChoices(screen, payment, language),
    ...listExits(screen, payment, language),
    screen,
    traits,
    leaves: traits.tone === "good" && !isWarned,
    revision: payment.revision,
    look: lookOf(payment, visit, now),
    text,
    locale: LOCALE_OF[language],
    title: [wording.heading, summary.subject, brand.name].filter(Boolean).join(" · "),
    brand,
    contact: describeContact(brand.contact),
    isTest: payment.mode === "test",
    links: { self: queryOf(visit), plain: queryOf({ language }) },
    translations: LANGUAGES.filter((other) => other !== language).map((other) => ({
      href: `${queryOf({ ...visit, language: other })}&keep=1`,
      locale: LOCALE_OF[other],
      name: TEXTS[other].name,
    })),
    maskedPhone: SCREENS_NAMING_PHONE.includes(screen) ? (attempt?.masked_phone ?? null) : null,
    typedPhone: visit.typedPhone ?? "",
    savingNote: savingNoteOf(screen, payment, text),
    countdown: attempt && screen === "push" ? describeCountdown(attempt, now) : null,
    slip: attempt && screen === "reference" ? describeSlip(attempt, language) : null,
    card:
      attempt && screen === "card" ? describeCardForm(attempt, payment.pay_url, language) : null,
    keptUntil: canRetry && retry_until ? describeDeadline(retry_until, language) : null,
    backLabel: backLabelOf(screen, payment, text),
  }
}

/** A screen with a warning presses nothing for the shopper, and goes on following the payment. */
function heldBack({ goesOn: _goesOn, ...traits }: PageView["traits"]): PageView["traits"] {
  return { ...traits, pace: traits.pace === "final" ? "slow" : traits.pace }
}

function savingNoteOf(screen: Screen, payment: SibsShopperPayment, text: Texts): string | null {
  if (payment.saved_method !== "saving") return null
  if (screen === "card") return text.saved.cardIsSaved
  const followsPush = screen === "push" || SCREENS[screen].tone === "good"
  return followsPush && needsPhone(payment.method) ? text.saved.secondRequest : null
}

function backLabelOf(screen: Screen, payment: SibsShopperPayment, text: Texts): string | null {
  if (screen === "confirm_cancel") return text.cancel.keep
  if (screen === "confirming" && payment.attempt?.card_form) return text.backToCardForm
  return screen === "phone" && payment.status === "pending" ? text.back : null
}

/**
 * The script redraws when this changes. So a screen that is typed into keeps one look while it asks
 * for the same, and a refusal stays on show until there is news.
 */
function lookOf(payment: SibsShopperPayment, { language, view }: Visit, now: Date): string {
  const screen = chooseScreen(payment, { language, view }, now)
  const { revision: _revision, ...shown } = payment
  const typedInto: Partial<Record<Screen, unknown>> = {
    phone: [payment.next_amount, payment.open_attempts.length],
    card: payment.attempt?.card_form,
  }
  const look = JSON.stringify([screen, typedInto[screen] ?? shown])
  return createHash("sha256").update(look).digest("base64url").slice(0, 16)
}
