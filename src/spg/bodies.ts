import { randomBytes } from "node:crypto"

import { toEuros } from "../domain/money"
import { fitText } from "../domain/text"

export type Address = {
  street1: string
  street2: string | null
  city: string
  postcode: string | null
  country: string
}

export type Customer = { name: string; email: string; billing: Address; shipping: Address }

export type Intent = { merchantTransactionId: string; amountCents: number; description: string }

export type CheckoutInput = Intent &
  (
    | { method: "mbway"; hold: boolean }
    | { method: "card"; hold: boolean; customer: Customer }
    | { method: "multibanco"; entity: string; deadline: Date }
  )

export type OperationInput = Intent & { targetId: string }

const SPG_METHODS = { mbway: "MBWAY", multibanco: "REFERENCE", card: "CARD" } as const

/** 32 letters and digits: the most that every known SPG installation takes. */
export function newMerchantTransactionId(): string {
  return randomBytes(16).toString("hex")
}

export function checkoutBody(terminalId: string, input: CheckoutInput): object {
  const amount = amountOf(input)
  return {
    merchant: merchantOf(terminalId, input),
    ...(input.method === "card" && { customer: customerOf(input.customer) }),
    transaction: {
      ...transactionOf(input),
      moto: false,
      paymentType: input.method !== "multibanco" && input.hold ? "AUTH" : "PURS",
      paymentMethod: [SPG_METHODS[input.method]],
      ...(input.method === "multibanco" && {
        paymentReference: {
          entity: input.entity,
          minAmount: amount,
          maxAmount: amount,
          initialDatetime: new Date().toISOString(),
          finalDatetime: input.deadline.toISOString(),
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

function customerOf(customer: Customer): object {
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
