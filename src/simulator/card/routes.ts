import { canPay, keepCard, offeredCards } from "../books/cards"
import type { Transaction } from "../books/transaction"
import type { Gateway } from "../gateway"
import { readBody, send, type Exchange } from "../http"
import { toRefusal } from "../refusal"
import { TEST_CARDS } from "../test-values"
import { checkEmbedding } from "./embedding"
import { renderCardPage, type CardField, type CardView } from "./page"

export const CARD_FRAME_PATH = "/card"

type Progress = Pick<CardView, "step" | "entered" | "invalidField">

/** The frame's forms post to its own address, so every step carries the embedding to check. */
export async function serveCardFrame(
  gateway: Gateway,
  { request, response, url }: Exchange
): Promise<void> {
  response.setHeader("content-security-policy", "default-src 'self'; form-action 'self'")
  try {
    const form = new URLSearchParams(request.method === "POST" ? await readBody(request) : "")
    const transaction = gateway.payments.getTransaction(url.searchParams.get("id") ?? "")
    const language = checkEmbedding(url.searchParams, transaction)
    const progress = advance(gateway, transaction, form)
    const page = renderCardPage({
      ...progress,
      language,
      amountCents: transaction.amountCents,
      savedCards: offeredCards(gateway.books, transaction).map(({ maskedPAN }) => maskedPAN),
      offersToSave: transaction.offersToSave,
      beginsAgreement: transaction.agreement !== undefined,
    })
    send(response, 200, "text/html", page)
  } catch (error) {
    const { httpStatus, message } = toRefusal(error)
    send(
      response,
      httpStatus,
      "text/html",
      renderCardPage({ step: "refused", language: "en", refusal: message })
    )
  }
}

function advance(gateway: Gateway, transaction: Transaction, form: URLSearchParams): Progress {
  const { payments } = gateway
  const action = form.get("action")
  if (action === "abandon") return { step: "finished" }

  if (action === "pay" && stepOf(transaction) === "form") {
    const pay = form.has("saved") ? payWithSavedCard : payWithTypedCard
    const objection = pay(gateway, transaction, form)
    if (objection) return { step: "form", ...objection }
  } else if (stepOf(transaction) === "challenge") {
    if (action === "pass") payments.succeed(transaction)
    if (action === "fail") payments.decline(transaction, "E0119")
  }
  return { step: stepOf(transaction) }
}

function stepOf({ state, method }: Transaction): CardView["step"] {
  if (state === "created") return "form"
  if (state === "pending" && method === "CARD") return "challenge"
  return state === "expired" ? "expired" : "finished"
}

type Objection = Omit<Progress, "step"> | undefined

function payWithTypedCard(
  gateway: Gateway,
  transaction: Transaction,
  form: URLSearchParams
): Objection {
  const number = (form.get("number") ?? "").replaceAll(" ", "")
  const endsAt = lastInstantOf(form.get("expiry") ?? "")
  const invalidField = findInvalidField(number, endsAt, form)
  if (invalidField) return { invalidField, entered: Object.fromEntries(form) }
  keepCard(transaction, { number, endsAt, consents: form.has("save") })
  submit(gateway, transaction, number)
}

function payWithSavedCard(
  gateway: Gateway,
  transaction: Transaction,
  form: URLSearchParams
): Objection {
  const card = offeredCards(gateway.books, transaction).at(Number(form.get("saved")))
  if (!card) return { invalidField: "number" }
  if (!hasSecurityCode(form)) return { invalidField: "cvc" }
  transaction.card = { ...card }
  submit(gateway, transaction, card.maskedPAN)
}

/** The last four digits tell the test cards apart, saved or typed. */
function submit({ payments }: Gateway, transaction: Transaction, number: string): void {
  const last4 = number.slice(-4)
  payments.begin(transaction, "CARD")
  if (transaction.card && !canPay(transaction.card)) payments.decline(transaction, "E0119")
  else if (TEST_CARDS.frictionless.endsWith(last4)) payments.succeed(transaction)
  else if (TEST_CARDS.declined.endsWith(last4)) payments.decline(transaction, "E0113")
}

/** An expiry that cannot be read gives an invalid date. */
function lastInstantOf(expiry: string): Date {
  const [, month, year] = /^(0[1-9]|1[0-2]) ?\/? ?(\d\d)$/.exec(expiry) ?? []
  // Months count from 0 in Date, so this month is the one after the card's last.
  return new Date(Date.UTC(2000 + Number(year), Number(month)) - 1)
}

function hasSecurityCode(form: URLSearchParams): boolean {
  return /^\d{3}$/.test(form.get("cvc") ?? "")
}

function findInvalidField(
  number: string,
  endsAt: Date,
  form: URLSearchParams
): CardField | undefined {
  if (!Object.values<string>(TEST_CARDS).includes(number)) return "number"
  if (!(endsAt.getTime() > Date.now())) return "expiry"
  if (!hasSecurityCode(form)) return "cvc"
  return form.get("holder")?.trim() ? undefined : "holder"
}
