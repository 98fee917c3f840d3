import { z } from "@medusajs/framework/zod"

export const mandateTypeSchema = z.enum(["ONECLICK", "SUBSCRIPTION"])

export const mandateStateSchema = z.enum([
  "pending",
  "refused",
  "ignored",
  "active",
  "suspended",
  "expired",
  "canceled",
])

export const mandateSchema = z.object({
  /** What charges and webhooks call it. */
  id: z.string(),
  /** Of its creation: what inquiry and cancellation call it. */
  transactionId: z.string(),
  merchantTransactionId: z.string(),
  terminalId: z.int(),
  type: mandateTypeSchema,
  phone: z.string(),
  customerName: z.string(),
  state: mandateStateSchema,
  /** The most that a calendar month's charges may add up to. The shopper picks it. */
  limitCents: z.int(),
  /** Its last day, as `yyyy-MM-dd`. */
  expiresOn: z.string(),
  /** When the request for approval runs out. */
  deadline: z.string(),
  createdAt: z.string(),
  changedAt: z.string(),
})

export type Mandate = z.infer<typeof mandateSchema>

export type MandateAction = "CRTN" | "SSPN" | "RCTV" | "LMUP" | "CNCL"

export function wasApproved({ state }: Mandate): boolean {
  return state !== "pending" && state !== "refused" && state !== "ignored"
}

/** What a webhook about an action says, and Status about the creation. */
export function mandateReport(mandate: Mandate, action: MandateAction): object {
  const { state } = mandate
  const result = wasApproved(mandate) ? "SCCS" : state === "refused" ? "RFSD" : "RJCT"
  const hasTerms = wasApproved(mandate) && (action === "CRTN" || action === "LMUP")
  return {
    transactionID: mandate.transactionId,
    paymentStatus: wasApproved(mandate) ? "Success" : state === "pending" ? "Pending" : "Declined",
    paymentMethod: "MANDATE",
    paymentType: "MAND",
    amount: { currency: "EUR", value: 0 },
    mbwayMandate: {
      mandateIdentification: mandate.id,
      mandateAction: action,
      mandateActionStatus: state === "pending" ? undefined : result,
      ...(hasTerms && {
        mandateAmountLimit: { currency: "EUR", value: mandate.limitCents / 100 },
        mandateExpirationDate: `${mandate.expiresOn}T00:00:00.000Z`,
      }),
    },
  }
}
