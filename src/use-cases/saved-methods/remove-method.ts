import { removal } from "../../domain/saved-methods/life"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { notFound } from "../../domain/shared/refusals"
import type { Doors } from "../services"

/** With a `customerId`, only that customer's. It needs no answer from SIBS. */
export async function removeMethod(doors: Doors, id: string, customerId?: string): Promise<void> {
  const method = await doors.ledger.savedMethods.find(id)
  if (!method || method.customer_id !== (customerId ?? method.customer_id)) {
    throw notFound("There is no such saved payment method.")
  }
  await remove(doors, method)
}

/** For a customer who is deleted, and for a shopper whose data is erased. */
export async function removeMethodsOf(
  doors: Doors,
  whose: { customer_id: string } | { phone: string }
): Promise<void> {
  for (const method of await doors.ledger.savedMethods.list(whose)) await remove(doors, method)
}

/** The event of a customer's deletion can be lost, so each use and each look asks Medusa. */
export async function customerNameOrRemove(
  doors: Doors,
  method: SavedMethod
): Promise<string | null> {
  const name = await doors.medusa.readCustomerName(method.customer_id)
  if (!name) await remove(doors, method)
  return name
}

async function remove({ ledger, clock }: Doors, { id }: SavedMethod): Promise<void> {
  await ledger.savedMethods.change(id, (known) => removal(known, clock.now()))
  ledger.waker.wake()
}
