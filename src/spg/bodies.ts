import { randomBytes } from "node:crypto"

import { RULES_OF } from "../domain/methods"
import { toEuros } from "../domain/money"
import type { Address, CardHolder } from "../domain/payer"
import { fitText } from "../domain/text"
import type { Method } from "../domain/vocabulary"

export type Intent = { merchantTransactionId: string; amountCents: number; description: string }

export type CheckoutInput = Intent & {
  method: Method
  /** AUTH rather than PURS. */
  hold: boolean
  cardHolder?: CardHolder
  reference?: { entity: string; deadline: Date }
}

export type OperationInput = Intent & { targetId: string }

/** 32 letters and digits: the most that every known SPG installation takes. */
export function newMerchantTransactionId(): string {
  return randomBytes(16).toString("hex")
}

export function checkoutBody(terminalId: string, input: CheckoutInput): object {
  const amount = amountOf(input)
  return {
    merchant: merchantOf(terminalId, input),
    ...(input.cardHolder && { customer: customerOf(input.cardHolder) }),
    transaction: {
      ...transactionOf(input),
      moto: false,
      paymentType: input.hold ? "AUTH" : "PURS",
      paymentMethod: [RULES_OF[input.method].spgName],
      ...(input.reference && {
        paymentReference: {
          entity: input.reference.entity,
          minAmount: amount,
          maxAmount: amount,
          initialDatetime: new Date().toISOString(),
          finalDatetime: input.reference.deadline.toISOString(),
        },
      }),
    },
  }
}

export function operationBody(terminalId: string, input: OperationInput, began: Date): object {
  return {
    merchant: merchantOf(terminalId, input),
    transaction: {
      ...transactionOf(input),
      originalTransaction: { id: input.targetId, datetime: began.toISOString() },
    },
  }
}

function merchantOf(terminalId: string, { merchantTransactionId }: Intent): object {
  return { terminalId: Number(terminalId), channel: "web", merchantTransactionId }
}

function transactionOf(intent: Intent): object {
  return {
    transactionTimestamp: new Date().toISOString(),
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
      customerName: fitText(customer.name, 45),
      customerEmail: customer.email,
      billingAddress: addressOf(customer.billing),
      shippingAddress: addressOf(customer.shipping),
    },
  }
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
