import { hasMoney } from "../attempts/states"
import { formatDeadline, formatEuros, inThrees } from "./format"
import { LANGUAGES, type Language } from "./language"
import type { SibsShopperPayment } from "./payment"
import { TEXTS } from "./texts/page"

type Slip = { amount: string; entity: string; reference: string; deadline: string }

type Sentences = {
  reference: (slip: Slip) => string
  unpaid: (amount: string) => string
  review: string
  closed: string
}

const SENTENCES: Record<Language, Sentences> = {
  pt: {
    reference: ({ amount, entity, reference, deadline }) =>
      `Pague ${amount} por Multibanco: entidade ${entity}, referência ${reference}, até ${deadline}.`,
    unpaid: (amount) => `Falta pagar ${amount} desta encomenda.`,
    review: "A loja está a verificar o pagamento. Não volte a pagar.",
    closed: "Esta encomenda já não aceita pagamentos.",
  },
  en: {
    reference: ({ amount, entity, reference, deadline }) =>
      `Pay ${amount} by Multibanco: entity ${entity}, reference ${reference}, by ${deadline}.`,
    unpaid: (amount) => `There is ${amount} still to pay for this order.`,
    review: "The shop is checking your payment. Do not pay again.",
    closed: "This order no longer takes payment.",
  },
  es: {
    reference: ({ amount, entity, reference, deadline }) =>
      `Paga ${amount} por Multibanco: entidad ${entity}, referencia ${reference}, antes del ${deadline}.`,
    unpaid: (amount) => `Quedan por pagar ${amount} de este pedido.`,
    review: "La tienda está revisando el pago. No vuelvas a pagar.",
    closed: "Este pedido ya no admite pagos.",
  },
}

export type NoticeFacts = Pick<
  SibsShopperPayment,
  "status" | "status_detail" | "order_id" | "attempt" | "open_attempts" | "next_amount" | "lang"
>

/** One sentence for the shop's own page of an order. Null where there is nothing left to say. */
export function noticeOf({ status, order_id, attempt, ...facts }: NoticeFacts): string | null {
  if (!order_id) return null
  const language = facts.lang ?? LANGUAGES[0]
  const say = SENTENCES[language]

  const detail = facts.status_detail
  if (detail && detail !== "attached") {
    const { heading, lead } = TEXTS[language].screens[detail]
    return `${heading}. ${lead}`
  }
  if (status === "review" || status === "closed") return say[status]
  if (status !== "pending" && status !== "requires_action") return null
  // Money on its way to the order must not be asked for again.
  if (status === "pending" && attempt && hasMoney(attempt.state)) return null
  const live = [status === "pending" ? attempt : null, ...facts.open_attempts]
  const slip = live.find((one) => one?.reference)
  if (slip?.entity && slip.reference) {
    return say.reference({
      amount: formatEuros(slip.amount, language),
      entity: slip.entity,
      reference: inThrees(slip.reference).replaceAll(" ", "\u00a0"),
      deadline: formatDeadline(new Date(slip.expires_at), language),
    })
  }
  return say.unpaid(formatEuros(facts.next_amount, language))
}
