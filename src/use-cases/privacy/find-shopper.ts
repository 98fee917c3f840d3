import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { notAllowed, notFound, phoneOrRefuse } from "../../domain/shared/refusals"
import { NO_TRACES } from "../../domain/shopper/erasure"
import type { Holdings } from "../../modules/sibs"
import type { SibsErasureRequest } from "../../types/erasures"
import type { Services } from "../services"

/** Far more than one shopper has. */
export const MOST_SESSIONS = 10_000

export type Shopper = { holdings: Holdings; methods: SavedMethod[]; guestOrders: number }

/** All that we hold of one shopper. The preview counts what the erasure then takes. */
export function findShopper(services: Services, who: SibsErasureRequest): Promise<Shopper> {
  return "phone" in who
    ? findByPhone(services, who.phone)
    : findByCustomer(services, who.customer_id)
}

async function findByCustomer({ ledger, medusa }: Services, customer_id: string): Promise<Shopper> {
  const methods = await ledger.savedMethods.list({ customer_id })
  const traces = await medusa.traceCustomer(customer_id)
  if (!traces && methods.length === 0) throw notFound("No customer has this id.")

  const { guestOrders, ...known } = traces ?? { ...NO_TRACES, guestOrders: 0 }
  const phones = [...known.phones, ...methods.flatMap(({ phone }) => phone ?? [])]
  const holdings = await ledger.erasure.findByCustomer(customer_id, { ...known, phones })
  return { holdings, methods, guestOrders }
}

async function findByPhone({ ledger, medusa }: Services, typed: string): Promise<Shopper> {
  const phone = phoneOrRefuse(typed)
  if (!phone) throw notAllowed("Enter the mobile number that is to be erased.", "phone_required")

  const holdings = await ledger.erasure.findByPhone(phone, {
    ...NO_TRACES,
    ...(await medusa.listAddressedToPhone(phone)),
    // A storefront may send the phone with any method, and then only the session has it.
    sessionIds: await medusa.listSessionsWithPhone({ phone }, MOST_SESSIONS),
    phones: [phone],
  })
  return { holdings, methods: await ledger.savedMethods.list({ phone }), guestOrders: 0 }
}
