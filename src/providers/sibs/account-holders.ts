// Medusa's calls for account holders and their saved methods. It passes on whatever context its
// caller gave and checks no owner, so all that these give is masked, and under ids of our own.
import { randomUUID } from "node:crypto"

import type {
  CreateAccountHolderInput,
  CreateAccountHolderOutput,
  DeletePaymentMethodInput,
  ListPaymentMethodsInput,
  ListPaymentMethodsOutput,
  PaymentProviderInput,
  SavePaymentMethodInput,
  SavePaymentMethodOutput,
} from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { kindsTurnedOn } from "../../domain/saved-methods/kinds"
import { USAGES } from "../../domain/saved-methods/vocabulary"
import { notAllowed } from "../../domain/shared/refusals"
import { SECOND } from "../../domain/shared/time"
import type { Method } from "../../domain/shared/vocabulary"
import { listForMerchant } from "../../use-cases/saved-methods/list-methods"
import { removeMethod } from "../../use-cases/saved-methods/remove-method"
import { setUpMethod } from "../../use-cases/saved-methods/save-method"
import { services } from "../../use-cases/services"

const setUpSchema = z.object({
  phone: z.string().optional(),
  usage: z.enum(USAGES).default("on_session"),
  sales_channel_id: z.string().optional(),
})

export async function createHolder(
  method: Method,
  { context }: CreateAccountHolderInput
): Promise<CreateAccountHolderOutput> {
  const { values } = await services().ledger.settings.current()
  // Medusa makes no holder of an empty answer, though its types do not allow for one.
  if (kindsTurnedOn(values, method).length === 0) return {} as CreateAccountHolderOutput
  // Random, since a holder whose link a crash lost would stand in the way of the same id for good.
  return { id: randomUUID(), data: { id: context.customer.id } }
}

export async function listMethods(
  method: Method,
  input: ListPaymentMethodsInput
): Promise<ListPaymentMethodsOutput> {
  const all = await listForMerchant(services(), customerOf(input))
  return all
    .filter((saved) => saved.method === method && saved.status === "active")
    .map(({ id, usage, card, masked_phone, account_id, can_pay, can_charge, consented_at }) => {
      // The subscription recipe renews with the method whose `created` is highest.
      const created = can_charge ? Math.floor(Date.parse(consented_at) / SECOND) : 0
      return { id, data: { usage, card, masked_phone, account_id, can_pay, can_charge, created } }
    })
}

export async function saveMethod(
  method: Method,
  input: SavePaymentMethodInput
): Promise<SavePaymentMethodOutput> {
  const intent = { ...setUpSchema.parse(input.data ?? {}), method }
  const { id, ...data } = await setUpMethod(services(), customerOf(input), intent)
  return { id, data }
}

export function deleteMethod(input: DeletePaymentMethodInput): Promise<void> {
  return removeMethod(services(), String(input.data?.id), customerOf(input))
}

function customerOf({ context }: PaymentProviderInput): string {
  const id = context?.account_holder?.data.id ?? context?.customer?.id
  if (typeof id === "string") return id
  throw notAllowed(
    "A call about saved payment methods needs an account_holder in its context.",
    "account_holder_required"
  )
}
