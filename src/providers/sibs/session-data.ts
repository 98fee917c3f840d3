// A session's `data` is the shopper's to read and forge. So little is taken from it, and every
// method of the provider writes our own fields back over whatever the shopper sent.
import type { PaymentProviderInput, UpdatePaymentInput } from "@medusajs/framework/types"
import { MedusaError } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { USAGES } from "../../domain/saved-methods/vocabulary"
import { MAX_CENTS, toCents } from "../../domain/shared/money"
import type { PaymentRequest } from "../../domain/shared/records"
import type { Method } from "../../domain/shared/vocabulary"
import { readLanguage } from "../../domain/shopper/language"
import type { PaymentHandle } from "../../use-cases/operations/move-for-medusa"
import type { SaveOptions } from "../../use-cases/saved-methods/choose-method"
import { services } from "../../use-cases/services"

export const choicesSchema = z.object({
  // Medusa writes this over the shopper's before it calls us.
  session_id: z.string(),
  phone: z.unknown().optional(),
  pay_first: z
    .unknown()
    .optional()
    .transform((value) => value === true || value === "true"),
  lang: z.unknown().optional().transform(readLanguage),
})

const usageSchema = z.enum(USAGES).optional().catch(undefined)
const saveOptionsSchema = z.object({
  payment_method: z.string().optional().catch(undefined),
  setup_future_usage: usageSchema,
  usage: usageSchema,
})

export function saveOptionsOf({ data = {}, context }: PaymentProviderInput): SaveOptions {
  // Medusa makes a session again from an old one's data and customer when another fails, at the
  // bidding of whoever has the cart's id. That is no new choice of the customer's.
  if (data.sibs_token) return { customer_id: null, payment_method: null, save_usage: null }
  const { payment_method = null, setup_future_usage, usage } = saveOptionsSchema.parse(data)
  const save_usage = setup_future_usage ?? usage ?? null
  return { customer_id: context?.customer?.id ?? null, payment_method, save_usage }
}

export const clientUpdateSchema = z.object({ client: z.object({ phone: z.unknown() }) })

const settlementSchema = z.object({ sibs_transaction_id: z.string() })

/** The attempt for which our own settlement is calling. No route passes a context on. */
export function settlingAttemptId(context: unknown): string | undefined {
  return settlementSchema.safeParse(context).data?.sibs_transaction_id
}

/** Whether our own erasure is calling, perhaps for a session whose request retention has deleted. */
export function isErasure(context: unknown): boolean {
  return z.object({ sibs_erasure: z.literal(true) }).safeParse(context).success
}

export function handleOf({ data }: PaymentProviderInput): PaymentHandle {
  return { token: data?.sibs_token, sessionId: data?.session_id }
}

/** `method` is that of the attempt that paid, which need not be the provider's. */
export async function dataOf(
  { token, pay_first, lang }: PaymentRequest,
  sessionId: unknown,
  method?: Method
): Promise<Record<string, unknown>> {
  return {
    session_id: sessionId,
    sibs_token: token,
    pay_url: await services().ledger.settings.payUrl(token),
    ...(method && { method }),
    // Medusa makes a new session from this data when a completion fails.
    ...(pay_first && { pay_first }),
    ...(lang && { lang }),
  }
}

export function chargeableCents({ amount, currency_code }: UpdatePaymentInput): number {
  const refuse = (message: string): never => {
    throw new MedusaError(MedusaError.Types.INVALID_DATA, message)
  }
  if (currency_code.toLowerCase() !== "eur") {
    refuse(
      `SIBS takes payments in euros (EUR) only, and this is in ${currency_code.toUpperCase()}.`
    )
  }
  const cents = toCents(amount)
  if (cents < 1 || cents > MAX_CENTS) refuse("SIBS takes amounts from 0.01 to 9,999,999.99 EUR.")
  return cents
}
