import { accountOfChannel } from "../../domain/accounts/config"
import { refusalByLimits } from "../../domain/accounts/limits"
import { lacksEntity, whatIsLacking } from "../../domain/accounts/readiness"
import { RULES_OF } from "../../domain/methods"
import { notAllowed, notFound } from "../../domain/shared/refusals"
import { cleanId } from "../../domain/shared/text"
import type { Method } from "../../domain/shared/vocabulary"
import type { Payer } from "../../domain/shopper/payer"
import type { Services } from "../services"

const NO_ADDRESS =
  "A card payment needs an e-mail address and a billing address with street, city and country."
const FREE_GIFT_CARD =
  "This cart has a gift card, which the shop issues as soon as an order is placed, so it must be paid before the order exists. Pay by MB WAY or card, on the payment page."

/** The methods by which a cart or an order can be paid. */
export type Offer = { payer: Payer; methods: Method[] }

/** With the `cents` that a shopper is asked for, the shop's limits count. They do not bind the merchant. */
export async function readOffer(
  { ledger, medusa }: Services,
  owner: "cart" | "order",
  id: string,
  cents?: number
): Promise<Offer> {
  const known = await medusa.readPayer(owner, id)
  // An address is Medusa's, so an erasure leaves its phone there.
  const payer =
    known.phone && (await ledger.erasure.isErased(id)) ? { ...known, phone: null } : known
  const config = await ledger.settings.current()
  const account = accountOfChannel(config, payer.sales_channel_id)
  const isPossible = (method: Method): boolean =>
    !(cents && refusalByLimits(config.values.method_limits, { ...payer, method, cents })) &&
    !lacksEntity(account, method) &&
    !lacksAddress(payer, method) &&
    !(owner === "cart" && payer.gets_gift_card && RULES_OF[method].needsOrder)
  return { payer, methods: (await medusa.listRegionMethods(payer.region_id)).filter(isPossible) }
}

/** What a storefront may show for a cart, before it has a session. */
export async function listCartMethods(services: Services, cartId: string): Promise<Method[]> {
  const cart = await services.medusa.readCart(cleanId(cartId))
  if (!cart) throw notFound("There is no such cart.")
  if (cart.order_id || cart.currency_code !== "eur" || cart.total_cents <= 0) return []

  const config = await services.ledger.settings.current()
  const { payer, methods } = await readOffer(services, "cart", cart.id, cart.total_cents)
  const cannotBePlaced = payer.gets_gift_card && !config.values.pay_first
  const isNotSetUp = whatIsLacking(accountOfChannel(config, payer.sales_channel_id)) !== null
  return cannotBePlaced || isNotSetUp ? [] : methods
}

/** Only before money is asked for: what was paid is never refused by a limit. */
export async function refuseBeyondLimits(
  { ledger }: Services,
  payer: Payer,
  method: Method,
  cents: number
): Promise<void> {
  const { method_limits } = (await ledger.settings.current()).values
  const refusal = refusalByLimits(method_limits, { ...payer, method, cents })
  if (refusal) throw refusal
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
