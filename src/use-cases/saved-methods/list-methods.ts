import { accountOf, accountOfChannel } from "../../domain/accounts/config"
import { FASTEST_POLL_MS } from "../../domain/attempts/schedule"
import { whyUnusable } from "../../domain/saved-methods/choice"
import { describeForCustomer, describeForMerchant } from "../../domain/saved-methods/describe"
import { kindsTurnedOn } from "../../domain/saved-methods/kinds"
import type { SibsAdminPaymentMethod, SibsPaymentMethod } from "../../domain/saved-methods/payloads"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { after } from "../../domain/shared/time"
import type { Payer } from "../../domain/shopper/payer"
import type { Services } from "../services"

/** Those that were saved with the terminals of a storefront's sales channels. */
export async function listForCustomer(
  services: Services,
  customerId: string,
  salesChannelIds: readonly string[]
): Promise<SibsPaymentMethod[]> {
  const config = await services.ledger.settings.current()
  const channels = salesChannelIds.length > 0 ? salesChannelIds : [null]
  const accounts = channels
    .map((id) => accountOfChannel(config, id))
    .flatMap((account) => (account.usesDefaultTerminal ? [account, config.accounts[0]] : account))
  return (await listAndHurry(services, customerId))
    .filter((saved) => !saved.removed_at && accounts.includes(accountOf(config, saved.account_id)))
    .map((saved) => describeForCustomer(saved, config))
}

/** With those that were removed, which are the record of a consent. */
export async function listForMerchant(
  services: Services,
  customerId: string
): Promise<SibsAdminPaymentMethod[]> {
  const config = await services.ledger.settings.current()
  return (await listAndHurry(services, customerId)).map((saved) =>
    describeForMerchant(saved, config)
  )
}

/** Those to which the shop can charge an order of this payer. */
export async function listChargeable(
  { ledger }: Services,
  { customer_id, sales_channel_id }: Payer
): Promise<SibsPaymentMethod[]> {
  const config = await ledger.settings.current()
  const credentialsId = accountOfChannel(config, sales_channel_id).credentials?.id
  if (!customer_id || !credentialsId || kindsTurnedOn(config.values).length === 0) return []
  return (await ledger.savedMethods.list({ customer_id }))
    .filter(
      (saved) =>
        saved.status === "active" && !whyUnusable(saved, { by: "merchant", credentialsId }, config)
    )
    .map((saved) => describeForCustomer(saved, config))
}

/** Looking brings a mandate's next inquiry forward, in case a notification was lost. */
async function listAndHurry(
  { ledger, clock }: Services,
  customer_id: string
): Promise<SavedMethod[]> {
  const methods = await ledger.savedMethods.list({ customer_id })
  const rested = after(clock.now(), -FASTEST_POLL_MS)
  const stale = methods.filter(
    ({ status, checked_at, failures }) =>
      status !== "ended" && failures === 0 && checked_at !== null && checked_at <= rested
  )
  await ledger.savedMethods.wake(stale.map(({ id }) => id))
  return methods
}
