import { accountOfChannel } from "../../domain/accounts/config"
import { lacksEntity } from "../../domain/accounts/readiness"
import { RULES_OF } from "../../domain/methods"
import { notAllowed } from "../../domain/shared/refusals"
import type { Method } from "../../domain/shared/vocabulary"
import type { Payer } from "../../domain/shopper/payer"
import type { Services } from "../services"

const NO_ADDRESS =
  "A card payment needs an e-mail address and a billing address with street, city and country."
const FREE_GIFT_CARD =
  "This cart has a gift card, which the shop issues as soon as an order is placed, so it must be paid before the order exists. Pay by MB WAY or card, on the payment page."

/** The methods by which a cart or an order can be paid. */
export type Offer = { payer: Payer; methods: Method[] }

export async function readOffer(
  { ledger, medusa }: Services,
  owner: "cart" | "order",
  id: string
): Promise<Offer> {
  const payer = await medusa.readPayer(owner, id)
  const account = accountOfChannel(await ledger.settings.current(), payer.sales_channel_id)
  const isPossible = (method: Method): boolean =>
    !lacksEntity(account, method) &&
    !lacksAddress(payer, method) &&
    !(owner === "cart" && payer.gets_gift_card && RULES_OF[method].needsOrder)
  return { payer, methods: (await medusa.listRegionMethods(payer.region_id)).filter(isPossible) }
}

export function refuseUnlessOffered({ payer, methods }: Offer, method: Method): void {
  if (methods.includes(method)) return
  if (lacksAddress(payer, method)) throw noAddress()
  throw notAllowed("This payment method is not available for this order.", "method_unavailable")
}

/** An order that is placed unpaid must be payable, and must give nothing away meanwhile. */
export function refuseUnlessPlaceable(payer: Payer, method: Method): void {
  if (payer.gets_gift_card) throw notAllowed(FREE_GIFT_CARD, "pay_first_required")
  if (lacksAddress(payer, method)) throw noAddress()
}

function noAddress(): Error {
  return notAllowed(NO_ADDRESS, "method_unavailable", { cause: "no_address" })
}

function lacksAddress({ holder }: Payer, method: Method): boolean {
  return RULES_OF[method].needs === "billing_address" && !holder
}
