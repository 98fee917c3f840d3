import { after, DAY, MINUTE } from "../../domain/shared/time"
import type { SibsErasure, SibsErasurePreview, SibsErasureRequest } from "../../types/erasures"
import { removeMethod } from "../saved-methods/remove-method"
import type { Services } from "../services"
import { findShopper, MOST_SESSIONS } from "./find-shopper"

/** Covers the length of the last run. */
const OVERLAP_MS = 10 * MINUTE

export async function previewErasure(
  services: Services,
  who: SibsErasureRequest
): Promise<SibsErasurePreview> {
  const { holdings, methods, guestOrders } = await findShopper(services, who)
  return {
    payments: holdings.attemptIds.length,
    orders: holdings.orderIds.length,
    guest_orders: guestOrders,
    payment_methods: methods.filter(({ status }) => status !== "ended").length,
  }
}

/** The ledger goes last: its rows are how a second run would find the rest. */
export async function eraseShopper(
  services: Services,
  who: SibsErasureRequest
): Promise<SibsErasure> {
  const { ledger, medusa, logger } = services
  const { holdings, methods } = await findShopper(services, who)

  for (const { id } of methods) await removeMethod(services, id)
  const ids = holdings.sessionIds
  for (const id of await medusa.listSessionsWithPhone({ ids }, MOST_SESSIONS)) {
    await medusa.clearSessionPhone(id)
  }
  const notifications = await ledger.erasure.erase(holdings)

  const payments = holdings.attemptIds.length
  logger.info(
    `[sibs] Erased a shopper from ${payments} payments and ${notifications} notifications.`
  )
  return { payments, notifications }
}

/** Medusa's event comes once at most, and a crash or a failure can lose it. */
export async function eraseDeletedCustomers(services: Services): Promise<void> {
  const { ledger, medusa, clock } = services
  const lastRun = (await ledger.counters.read()).get("search_for_deleted_customers")?.last_at
  const since = lastRun ? after(lastRun, -OVERLAP_MS) : after(clock.now(), -DAY)

  for await (const customer_id of medusa.customersDeletedSince(since)) {
    await eraseShopper(services, { customer_id })
  }
  ledger.counters.count("search_for_deleted_customers")
}
