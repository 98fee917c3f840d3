import type { MandateFacts, Report } from "../domain/attempts/report"
import { newMerchantTransactionId } from "../domain/shared/merchant-id"
import { type CheckoutInput } from "../spg/bodies"
import type { Checkout, SpgClient } from "../spg/client"
import { orSpgError, SpgError } from "../spg/errors"
import type { AskedMandate } from "../spg/replies"
import { askUntil, isReply, newIntent, type Answer } from "./conversation"
import { ifReplied, judge, type Finding } from "./finding"
import type { CheckOptions } from "./options"

// What can be tried of the saved ways to pay without moving money. Each needs its own contract.

const NAME = "sibs-check"
const ADDRESS = {
  street1: NAME,
  street2: null,
  city: "Lisboa",
  postcode: "1000-001",
  country: "PT",
}
const CARD_HOLDER = { name: NAME, email: "check@example.com", billing: ADDRESS, shipping: ADDRESS }

export type SavedMethodResults = { findings: Finding[]; mayLeaveMandate: boolean }

export async function checkSavedMethods(
  client: SpgClient,
  options: CheckOptions
): Promise<SavedMethodResults> {
  const { savedCards, cardAgreements, mandatePhone } = options
  const cards = savedCards ? await checkSavedCards(client) : []
  const agreements = cardAgreements ? await checkAgreements(client) : []
  if (!mandatePhone) return { findings: [...cards, ...agreements], mayLeaveMandate: false }

  const mandate = await tryMandate(client, mandatePhone, options)
  const wasRefused = mandate.created instanceof SpgError && mandate.created.outcome === "refused"
  return {
    findings: [...cards, ...agreements, ...judgeMandate(mandate)],
    mayLeaveMandate: !wasRefused && ifReplied(mandate.afterCancel)?.status !== "canceled",
  }
}

async function checkSavedCards(client: SpgClient): Promise<Finding[]> {
  const saving = await cardCheckout(client, { saveCard: true })
  const cardTokens = [newMerchantTransactionId()]
  const stranger = isReply(saving) ? await cardCheckout(client, { cardTokens }) : undefined
  const isRefused = stranger instanceof SpgError && stranger.fault === "declined"
  return [
    judge("A checkout may offer to save the card", saving),
    judge<Checkout | "refused">(
      "A checkout with a token that SIBS does not know is refused",
      isRefused ? "refused" : stranger,
      (reply) => (reply === "refused" ? null : "It was accepted.")
    ),
  ]
}

async function checkAgreements(client: SpgClient): Promise<Finding[]> {
  return [
    judge(
      "A checkout may begin an unscheduled agreement, as a hold of 0",
      await cardCheckout(client, { agreement: "UCOF", hold: true, amountCents: 0 })
    ),
    judge(
      "A checkout may begin a recurring agreement, with no schedule",
      await cardCheckout(client, { agreement: "RCRR" })
    ),
  ]
}

/** Nobody opens its form, so it runs out by itself. */
function cardCheckout(client: SpgClient, extra: Partial<CheckoutInput>): Promise<Answer<Checkout>> {
  const input = { ...newIntent(), method: "card", hold: false, cardHolder: CARD_HOLDER } as const
  return orSpgError(client.createCheckout({ ...input, ...extra }))
}

type MandateTranscript = {
  created: Answer<AskedMandate>
  byMerchantId?: Answer<Report>
  inquiry?: Answer<MandateFacts>
  canceled?: Answer<true>
  afterCancel?: Answer<MandateFacts>
}

async function tryMandate(
  client: SpgClient,
  phone: string,
  options: CheckOptions
): Promise<MandateTranscript> {
  const merchantTransactionId = newMerchantTransactionId()
  const created = await orSpgError(
    client.createMandate({ merchantTransactionId, phone, customerName: NAME, usage: "on_session" })
  )
  if (!isReply(created)) return { created }

  const key = { transactionId: created.transaction_id, phone }
  const inquire = (): Promise<MandateFacts> => client.inquireMandate(key)
  const byMerchantId = await orSpgError(client.statusByMerchantId(merchantTransactionId))
  const inquiry = await askUntil(inquire, ({ status }) => status !== "unknown", options)
  if (ifReplied(inquiry)?.status === "unknown") return { created, byMerchantId, inquiry }

  const canceled = await orSpgError(client.cancelMandate(key).then(() => true as const))
  const afterCancel = isReply(canceled)
    ? await askUntil(inquire, ({ status }) => status === "canceled", options)
    : undefined
  return { created, byMerchantId, inquiry, canceled, afterCancel }
}

function judgeMandate(transcript: MandateTranscript): Finding[] {
  const { created, byMerchantId, inquiry, canceled, afterCancel } = transcript
  const asked = ifReplied(created)
  const approved = ifReplied(inquiry)?.status === "unknown" ? undefined : ifReplied(inquiry)
  return [
    judge("A mandate can be asked for, and has an id at once", created, ({ mandate_id }) =>
      mandate_id ? null : "It has no readable mandateId."
    ),
    judge(
      "Status finds the mandate by our merchant id, and not as a payment",
      byMerchantId,
      (status) => {
        if (status.transaction_id !== asked?.transaction_id) return "It gives another transaction."
        return status.subject === "payment" ? "Its paymentType is a payment's." : null
      }
    ),
    judge("An inquiry gives the mandate's status, or E0507 until it is approved", inquiry),
    judge("An approved mandate is active, with a limit and an expiry", approved, (mandate) => {
      if (mandate.status !== "active") return `It is ${mandate.status}.`
      if (mandate.limit_cents === null) return "It has no readable limit."
      return mandate.expires_on ? null : "It has no readable expiry."
    }),
    judge("The mandate can be cancelled", canceled),
    judge("An inquiry shows the mandate as cancelled", afterCancel, ({ status }) =>
      status === "canceled" ? null : `It is ${status}.`
    ),
  ]
}
