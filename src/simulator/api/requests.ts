import { z } from "@medusajs/framework/zod"
import { mandateTypeSchema } from "../books/mandate"
import { agreementSchema, methodSchema } from "../books/transaction"

function text(maxCharacters: number): z.ZodString {
  return z
    .string()
    .refine((value) => [...value].length <= maxCharacters, `at most ${maxCharacters} characters`)
    .refine((value) => !/\p{Surrogate}/u.test(value), "has half of a character")
}

const centsOrZeroSchema = z
  .object({
    value: z
      .number()
      .nonnegative()
      .max(999_999_999)
      .refine((euros) => /^\d+(\.\d{1,2})?$/.test(String(euros)), "at most two decimals"),
    currency: z.literal("EUR"),
  })
  .transform(({ value }) => Math.round(value * 100))

const centsSchema = centsOrZeroSchema.refine((cents) => cents > 0, "must be above 0")

const merchantSchema = z.object({
  terminalId: z.union([
    z.int(),
    z
      .string()
      .regex(/^\d{1,10}$/)
      .transform(Number),
  ]),
  channel: z.literal("web"),
  merchantTransactionId: z.string().regex(/^[A-Za-z0-9]{1,32}$/, "1 to 32 letters and digits"),
})

const addressSchema = z.object({
  street1: text(50).min(1),
  street2: text(50).nullish(),
  city: text(35).min(1),
  postcode: text(16).min(1),
  country: z.string().regex(/^[A-Z]{2}$/, "two capital letters"),
})

const customerSchema = z.object({
  customerInfo: z
    .object({
      customerName: text(45).optional(),
      customerEmail: z
        .string()
        .regex(/^[^@\s]+@[^@\s]+$/, "not an e-mail address")
        .optional(),
      billingAddress: addressSchema.optional(),
      shippingAddress: addressSchema.optional(),
    })
    .optional(),
})

const transactionFields = {
  transactionTimestamp: z.iso.datetime({ precision: 3 }),
  description: text(70).min(1),
  amount: centsSchema,
}

export const checkoutRequestSchema = z.object({
  merchant: merchantSchema,
  customer: customerSchema.optional(),
  transaction: z.object({
    ...transactionFields,
    amount: centsOrZeroSchema,
    moto: z.literal(false),
    paymentType: z.enum(["PURS", "AUTH"]),
    paymentMethod: z.array(z.enum([...methodSchema.options, "MANDATE"])).min(1),
    paymentReference: z
      .object({
        entity: z.string(),
        minAmount: centsSchema,
        maxAmount: centsSchema,
        initialDatetime: z.iso.datetime({ offset: true }),
        finalDatetime: z.iso.datetime({ offset: true }),
      })
      .optional(),
  }),
  tokenisation: z
    .object({
      tokenisationRequest: z.object({ tokeniseCard: z.boolean() }).optional(),
      paymentTokens: z
        .array(z.object({ tokenType: z.literal("Card"), value: z.string() }))
        .optional(),
    })
    .optional(),
  merchantInitiatedTransaction: z
    .object({ type: agreementSchema, amountQualifier: z.string() })
    .optional(),
  mandate: z.object({ mandateId: z.string().optional() }).optional(),
})

export const purchaseRequestSchema = z.object({ customerPhone: z.string() })

export const generateRequestSchema = z.object({})

const originalTransactionSchema = z.object({ id: z.string(), datetime: z.string().optional() })

export const operationRequestSchema = z.strictObject({
  merchant: merchantSchema,
  transaction: z.object({
    ...transactionFields,
    originalTransaction: originalTransactionSchema.optional(),
  }),
  originalTransaction: originalTransactionSchema.optional(),
  customer: customerSchema.optional(),
  retry: z.object({ counter: z.int() }).optional(),
})

export const mandateRequestSchema = z.object({
  merchant: merchantSchema,
  mandate: z.object({
    mandateType: mandateTypeSchema,
    aliasMBWAY: z.string(),
    customerName: text(45).min(1),
  }),
})

export const mandateCancelRequestSchema = z.object({ merchant: merchantSchema })

export const mandateChargeRequestSchema = z.strictObject({
  mandate: z.object({ mandateCreation: z.literal(false), useMBWAYMandate: z.literal(true) }),
})

export const agreementChargeRequestSchema = z.strictObject({
  merchant: merchantSchema,
  transaction: z.object(transactionFields),
  originalTransaction: z.object({ id: z.string(), datetime: z.iso.datetime({ offset: true }) }),
})

export type CheckoutRequest = z.infer<typeof checkoutRequestSchema>
