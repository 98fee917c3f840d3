import { RULES_OF } from "../domain/methods"
import { toEuros } from "../domain/shared/money"
import { fitText } from "../domain/shared/text"
import type { Method } from "../domain/shared/vocabulary"
import type { Address, CardHolder } from "../domain/shopper/payer"

export type Intent = { merchantTransactionId: string; amountCents: number; description: string }

export type CheckoutInput = Intent & {
  method: Method
  /** AUTH rather than PURS. */
  hold: boolean
  cardHolder?: CardHolder
  reference?: { entity: string; deadline: Date }
  /** Has SIBS' form offer to save the card. */
  saveCard?: boolean
  /** The saved cards that the form offers. SIBS does not check whose they are. */
  cardTokens?: readonly string[]
  /** Lets the merchant charge the card later: at any time (UCOF), or at fixed intervals (RCRR). */
  agreement?: "UCOF" | "RCRR"
  /** Makes it a checkout for `chargeMandate`. */
  mandate?: { id: string; customerName: string }
}

/** SIBS finds a mandate by the transaction that created it, and the shopper's phone. */
export type MandateKey = { transactionId: string; phone: string }

export type MandateInput = {
  merchantTransactionId: string
  phone: string
  customerName: string
  /** `off_session` lets the merchant charge an absent shopper. */
  usage: "on_session" | "off_session"
}

export type OperationInput = Intent & { targetId: string }

export function checkoutBody(terminalId: string, input: CheckoutInput, now: Date): object {
  const amount = amountOf(input)
  return {
    merchant: merchantOf(terminalId, input),
    ...(input.cardHolder && { customer: customerOf(input.cardHolder) }),
    ...savedMethodOf(input),
    transaction: {
      ...transactionOf(input, now),
      moto: false,
      paymentType: input.hold ? "AUTH" : "PURS",
      paymentMethod: [...(input.mandate ? ["MANDATE"] : []), RULES_OF[input.method].spgName],
      ...(input.reference && {
        paymentReference: {
          entity: input.reference.entity,
          minAmount: amount,
          maxAmount: amount,
          initialDatetime: now.toISOString(),
          finalDatetime: input.reference.deadline.toISOString(),
        },
      }),
    },
  }
}

export function operationBody(
  terminalId: string,
  input: OperationInput,
  began: Date,
  now: Date
): object {
  return {
    merchant: merchantOf(terminalId, input),
    transaction: {
      ...transactionOf(input, now),
      originalTransaction: { id: input.targetId, datetime: began.toISOString() },
    },
  }
}

export function agreementChargeBody(
  terminalId: string,
  input: OperationInput,
  began: Date,
  now: Date
): object {
  return {
    merchant: merchantOf(terminalId, input),
    transaction: transactionOf(input, now),
    originalTransaction: { id: input.targetId, datetime: began.toISOString() },
  }
}

export function mandateBody(terminalId: string, input: MandateInput): object {
  return {
    merchant: merchantOf(terminalId, input),
    mandate: {
      mandateType: input.usage === "off_session" ? "SUBSCRIPTION" : "ONECLICK",
      aliasMBWAY: input.phone,
      customerName: nameOf(input.customerName),
    },
  }
}

function savedMethodOf({ saveCard, cardTokens = [], agreement, mandate }: CheckoutInput): object {
  const paymentTokens = cardTokens.map((value) => ({ tokenType: "Card", value }))
  const tokenisation = {
    ...(saveCard && { tokenisationRequest: { tokeniseCard: true } }),
    ...(paymentTokens.length > 0 && { paymentTokens }),
  }
  return {
    ...(Object.keys(tokenisation).length > 0 && { tokenisation }),
    ...(agreement && {
      merchantInitiatedTransaction: { type: agreement, amountQualifier: "ESTIMATED" },
    }),
    ...(mandate && {
      mandate: { mandateId: mandate.id },
      customer: { customerInfo: { customerName: nameOf(mandate.customerName) } },
    }),
  }
}

export function merchantOf(
  terminalId: string,
  { merchantTransactionId }: Pick<Intent, "merchantTransactionId">
): object {
  return { terminalId: Number(terminalId), channel: "web", merchantTransactionId }
}

function transactionOf(intent: Intent, now: Date): object {
  return {
    transactionTimestamp: now.toISOString(),
    description: fitText(intent.description, 70),
    amount: amountOf(intent),
  }
}

function amountOf({ amountCents }: Intent): object {
  return { value: toEuros(amountCents), currency: "EUR" }
}

function customerOf(customer: CardHolder): object {
  return {
    customerInfo: {
      customerName: nameOf(customer.name),
      customerEmail: customer.email,
      billingAddress: addressOf(customer.billing),
      shippingAddress: addressOf(customer.shipping),
    },
  }
}

function nameOf(name: string): string {
  return fitText(name, 45)
}

function addressOf(address: Address): object {
  const street2 = fitText(address.street2 ?? "", 50)
  return {
    street1: fitText(address.street1, 50),
    ...(street2 && { street2 }),
    city: fitText(address.city, 35),
    // What SIBS asks for where a country has no postcodes.
    postcode: fitText(address.postcode ?? "", 16) || "000000",
    country: address.country.toUpperCase(),
  }
}
