import { readRefusal, type Refusal } from "../../domain/shared/refusals"
import type { Language } from "../../domain/shopper/language"
import type { SibsRetryRequest } from "../../domain/shopper/payment"
import type { Services } from "../services"
import { cancelPayment } from "./cancel-payment"
import { startAnotherAttempt } from "./start-another-attempt"

export function retryAsShopper(
  services: Services,
  token: string,
  { method, phone, save }: SibsRetryRequest
): Promise<Refusal | null> {
  return refusalOf(startAnotherAttempt(services, { token, method, phone, save, by: "shopper" }))
}

export function cancelAsShopper(services: Services, token: string): Promise<Refusal | null> {
  return refusalOf(cancelPayment(services, token))
}

/** The language that the shopper picked on the page is that of their e-mails from then on. */
export function keepLanguage(
  { ledger }: Services,
  token: string,
  language: Language
): Promise<void> {
  return ledger.requests.setLanguage(token, language)
}

/** A refusal that has a code comes back as a value. */
export async function refusalOf(action: Promise<unknown>): Promise<Refusal | null> {
  try {
    await action
    return null
  } catch (error) {
    const refusal = readRefusal(error)
    if (!refusal?.code || refusal.type === "not_found") throw error
    return { ...refusal, code: refusal.code }
  }
}
