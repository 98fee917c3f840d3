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
    const page = renderCardPage({ ...progress, language, amountCents: transaction.amountCents })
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

function advance({ payments }: Gateway, transaction: Transaction, form: URLSearchParams): Progress {
  const action = form.get("action")
  if (action === "abandon") return { step: "finished" }

  if (action === "pay" && stepOf(transaction) === "form") {
    const number = (form.get("number") ?? "").replaceAll(" ", "")
    const invalidField = findInvalidField(number, form)
    if (invalidField) return { step: "form", invalidField, entered: Object.fromEntries(form) }
    payments.begin(transaction, "CARD")
    if (number === TEST_CARDS.frictionless) payments.succeed(transaction)
    if (number === TEST_CARDS.declined) payments.decline(transaction, "E0113")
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

function findInvalidField(number: string, form: URLSearchParams): CardField | undefined {
  if (!Object.values<string>(TEST_CARDS).includes(number)) return "number"
  const [, month, year] = /^(0[1-9]|1[0-2]) ?\/? ?(\d\d)$/.exec(form.get("expiry") ?? "") ?? []
  // Months count from 0 in Date, so this is the first instant after the card's last month.
  if (!year || Date.UTC(2000 + Number(year), Number(month)) <= Date.now()) return "expiry"
  if (!/^\d{3}$/.test(form.get("cvc") ?? "")) return "cvc"
  return form.get("holder")?.trim() ? undefined : "holder"
}
