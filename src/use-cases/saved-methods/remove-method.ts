import { removal } from "../../domain/saved-methods/life"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { notFound } from "../../domain/shared/refusals"
import type { Services } from "../services"

/** With a `customerId`, only that customer's. It needs no answer from SIBS. */
export async function removeMethod(
  services: Services,
  id: string,
  customerId?: string
): Promise<void> {
  const method = await services.ledger.savedMethods.find(id)
  if (!method || method.customer_id !== (customerId ?? method.customer_id)) {
    throw notFound("There is no such saved payment method.")
  }
  await remove(services, method)
}

/** The event of a customer's deletion can be lost, so each use and each look asks Medusa. */
export async function customerNameOrRemove(
  services: Services,
  method: SavedMethod
): Promise<string | null> {
  const name = await services.medusa.readCustomerName(method.customer_id)
  if (!name) await remove(services, method)
  return name
}

async function remove({ ledger, clock }: Services, { id }: SavedMethod): Promise<void> {
  await ledger.savedMethods.change(id, (known) => removal(known, clock.now()))
}
