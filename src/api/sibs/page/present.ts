import { createHash } from "node:crypto"

import type { SibsShopperPayment } from "../../../types/shopper"
import { listChoices, type Choices } from "./choices"
import { formatEuros } from "../../../domain/format"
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
import { chooseScreen, SCREENS, type Screen } from "./screens"
import { TEXTS, type Texts } from "./texts"
import { queryOf, type Visit } from "./visit"
import { chooseWording, isStuck, type Wording } from "./wording"

/** Everything that the templates show, already decided and put into words. */
export type PageView = Wording &
  Choices & {
    screen: Screen
    traits: (typeof SCREENS)[Screen]
    revision: string
    text: Texts
    order: string | null
    amount: string
    links: { self: string; plain: string; translated: string; shop: string | null }
    /** Shown on the screens that name or repeat an MB WAY request. */
    maskedPhone: string | null
    typedPhone: string
    countdown: Countdown | null
    slip: Slip | null
    card: CardEmbedding | null
    keptUntil: Deadline | null
    /** Leads back to the try that the shopper has stepped away from. */
    backLabel: string | null
    /** Why the page has no try left to offer. */
    whyStuck: string | null
  }

const SCREENS_NAMING_PHONE: Screen[] = ["push", "push_overdue", "uncertain", "failed"]

export function presentPayment(payment: SibsShopperPayment, visit: Visit, now: Date): PageView {
  const { language } = visit
  const { attempt, order_display_id, retry_until } = payment
  const text = TEXTS[language]
  const screen = chooseScreen(payment, visit, now)
  const whyStuck = payment.retries_left > 0 ? text.noMethods : text.refusals.too_many_tries
  const canRetry = payment.status === "requires_action" && !isStuck(payment)

  return {
    ...chooseWording(screen, payment, visit),
    ...listChoices(screen, payment, language),
    screen,
    traits: SCREENS[screen],
    revision: revisionOf(screen, payment),
    text,
    order: order_display_id === null ? null : text.order(order_display_id),
    amount: formatEuros(payment.amount, language),
    links: {
      self: queryOf(visit),
      plain: queryOf({ language }),
      translated: queryOf({ ...visit, language: language === "pt" ? "en" : "pt" }),
      shop: payment.return_url,
    },
    maskedPhone: SCREENS_NAMING_PHONE.includes(screen) ? (attempt?.masked_phone ?? null) : null,
    typedPhone: visit.typedPhone ?? "",
    countdown: attempt && screen === "push" ? describeCountdown(attempt, now) : null,
    slip: attempt && screen === "reference" ? describeSlip(attempt, language) : null,
    card:
      attempt && screen === "card" ? describeCardForm(attempt, payment.pay_url, language) : null,
    keptUntil: canRetry && retry_until ? describeDeadline(retry_until, language) : null,
    backLabel: backLabelOf(screen, payment, text),
    whyStuck: isStuck(payment) ? whyStuck : null,
  }
}

function backLabelOf(screen: Screen, payment: SibsShopperPayment, text: Texts): string | null {
  if (screen === "confirming" && payment.attempt?.card_form) return text.backToCardForm
  return screen === "phone" && payment.status === "pending" ? text.back : null
}

/** The script redraws when this changes, so a screen that is typed into keeps one revision. */
function revisionOf(screen: Screen, payment: SibsShopperPayment): string {
  if (screen === "phone") return screen
  const shown = screen === "card" ? payment.attempt?.card_form : [screen, payment]
  return createHash("sha256").update(JSON.stringify(shown)).digest("base64url").slice(0, 16)
}
