import { accountOfChannel } from "../../domain/accounts/config"
import { describeFailedCharge, reasonNotToCharge } from "../../domain/saved-methods/charges"
import {
  fingerprintOf,
  ownMethod,
  refuseSavedMethod,
  type Use,
  whyUnusable,
} from "../../domain/saved-methods/choice"
import { kindsTurnedOn, SAVED_RULES_OF } from "../../domain/saved-methods/kinds"
import { SAVED_ID_PREFIX, type Usage } from "../../domain/saved-methods/vocabulary"
import type { PaymentRequest } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { cleanId } from "../../domain/shared/text"
import type { Method } from "../../domain/shared/vocabulary"
import type { Services } from "../services"

/** Only `customer_id` is Medusa's word. The rest is whatever the caller put in the session. */
export type SaveOptions = {
  customer_id: string | null
  payment_method: string | null
  save_usage: Usage | null
}

type Session = { id: string; method: Method; amount_cents: number; saved: SaveOptions }

/** What a new request is to keep of its customer's choices. It reads nothing unless one names a method. */
export async function bindChoice(
  services: Services,
  session: Session
): Promise<Partial<PaymentRequest>> {
  const { customer_id, payment_method, save_usage } = session.saved
  const isOn = kindsTurnedOn((await services.ledger.settings.current()).values).length > 0
  const chosen = { customer_id, chosen_at: services.clock.now() }

  // A storefront may have a `payment_method` of its own, from before any could be saved.
  if (payment_method && (isOn || payment_method.startsWith(SAVED_ID_PREFIX))) {
    return { ...chosen, ...(await bindMethod(services, session, cleanId(payment_method))) }
  }
  return isOn && customer_id ? { ...chosen, save_usage } : {}
}

async function bindMethod(
  { ledger, medusa }: Services,
  session: Session,
  id: string
): Promise<Partial<PaymentRequest>> {
  const method = ownMethod(await ledger.savedMethods.find(id), session.saved.customer_id)
  if (SAVED_RULES_OF[method.kind].method !== session.method) {
    throw refuseSavedMethod("This saved payment method needs a session of its own provider_id.")
  }

  const { cart_id, order_id } = (await medusa.findPlacement(session.id)) ?? {}
  const ownerId = order_id ?? cart_id
  const payer = ownerId ? await medusa.readPayer(order_id ? "order" : "cart", ownerId) : null
  if (payer && payer.customer_id !== method.customer_id) {
    throw refuseSavedMethod("A saved payment method pays only for its own customer's cart.")
  }

  const config = await ledger.settings.current()
  // No store route makes a collection with neither cart nor order, so that is the shop's own code.
  const use: Use = payer
    ? {
        by: "customer",
        credentialsId: accountOfChannel(config, payer.sales_channel_id).credentials?.id ?? "",
      }
    : { by: "merchant", credentialsId: null }
  const objection = whyUnusable(method, use, config)
  if (objection) throw refuseSavedMethod(objection)
  // A renewal goes on, so that its failure is recorded and announced.
  if (!payer) return { payment_method_id: id }

  const reason = reasonNotToCharge(method)
  if (reason) throw notAllowed(describeFailedCharge(reason), reason)
  return { payment_method_id: id, fingerprint: fingerprintOf(payer, session.amount_cents) }
}
