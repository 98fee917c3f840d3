import { profileOf, profileOfChannel } from "../../domain/accounts/config"
import { FASTEST_POLL_MS } from "../../domain/attempts/schedule"
import { whyUnusable } from "../../domain/saved-methods/choice"
import { describeForCustomer, describeForMerchant } from "../../domain/saved-methods/describe"
import { kindsTurnedOn } from "../../domain/saved-methods/kinds"
import type { SibsAdminPaymentMethod, SibsPaymentMethod } from "../../domain/saved-methods/payloads"
import type { SavedMethod } from "../../domain/saved-methods/saved-method"
import { after } from "../../domain/shared/time"
import type { Payer } from "../../domain/shopper/payer"
import type { Doors } from "../services"

/** Those that were saved with the accounts of a storefront's sales channels. */
export async function listForCustomer(
  doors: Doors,
  customerId: string,
  salesChannelIds: readonly string[]
): Promise<SibsPaymentMethod[]> {
  const config = await doors.ledger.settings.current()
  const channels = salesChannelIds.length > 0 ? salesChannelIds : [null]
  const profiles = channels.map((id) => profileOfChannel(config, id))
  return (await listAndHurry(doors, customerId))
    .filter((saved) => !saved.removed_at && profiles.includes(profileOf(config, saved.account_id)))
    .map((saved) => describeForCustomer(saved, config))
}

/** With those that were removed, which are the record of a consent. */
export async function listForMerchant(
  doors: Doors,
  customerId: string
): Promise<SibsAdminPaymentMethod[]> {
  const config = await doors.ledger.settings.current()
  return (await listAndHurry(doors, customerId)).map((saved) => describeForMerchant(saved, config))
}

/** Those to which the shop can charge an order of this payer. */
export async function listChargeable(
  { ledger }: Doors,
  { customer_id, sales_channel_id }: Payer
): Promise<SibsPaymentMethod[]> {
  const config = await ledger.settings.current()
  const accountId = profileOfChannel(config, sales_channel_id).account?.id
  if (!customer_id || !accountId || kindsTurnedOn(config.values).length === 0) return []
  return (await ledger.savedMethods.list({ customer_id }))
    .filter(
      (saved) =>
        saved.status === "active" && !whyUnusable(saved, { by: "merchant", accountId }, config)
    )
    .map((saved) => describeForCustomer(saved, config))
}

/** Looking brings a mandate's next inquiry forward, in case a notification was lost. */
async function listAndHurry({ ledger, clock }: Doors, customer_id: string): Promise<SavedMethod[]> {
  const methods = await ledger.savedMethods.list({ customer_id })
  const rested = after(clock.now(), -FASTEST_POLL_MS)
  const stale = methods.filter(
    ({ status, checked_at, failures }) =>
      status !== "ended" && failures === 0 && checked_at !== null && checked_at <= rested
  )
  await ledger.savedMethods.wake(stale.map(({ id }) => id))
  if (stale.length > 0) ledger.waker.wake()
  return methods
}
