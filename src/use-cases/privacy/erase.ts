import { notAllowed, notFound, phoneOrRefuse } from "../../domain/shared/refusals"
import { after, DAY, MINUTE } from "../../domain/shared/time"
import type { Holdings } from "../../modules/sibs"
import type { SibsErasure } from "../../types/erasures"
import { removeMethodsOf } from "../saved-methods/remove-method"
import type { Services } from "../services"

/** Far more than one shopper has. */
const MOST_SESSIONS = 10_000
/** Covers the length of the last run. */
const OVERLAP_MS = 10 * MINUTE

export async function eraseCustomer(services: Services, customerId: string): Promise<SibsErasure> {
  await removeMethodsOf(services, { customer_id: customerId })
  const traces = await services.medusa.traceCustomer(customerId)
  if (!traces) throw notFound("No customer has this id.")
  return erase(services, await services.ledger.erasure.findByCustomer(customerId, traces))
}

export async function erasePhone(services: Services, typed: string): Promise<SibsErasure> {
  const phone = phoneOrRefuse(typed)
  if (!phone) throw notAllowed("Enter the mobile number that is to be erased.", "phone_required")
  await removeMethodsOf(services, { phone })

  // A storefront may send the phone with any method, and then only the session has it.
  const sessionIds = await services.medusa.listSessionsWithPhone({ phone }, MOST_SESSIONS)
  const holdings = await services.ledger.erasure.findByPhone(phone)
  return erase(services, { ...holdings, sessionIds: [...holdings.sessionIds, ...sessionIds] })
}

/** Medusa's event comes once at most, and a crash or a failure can lose it. */
export async function eraseDeletedCustomers(services: Services): Promise<void> {
  const { ledger, medusa, clock } = services
  const lastRun = (await ledger.counters.read()).get("search_for_deleted_customers")?.last_at
  const since = lastRun ? after(lastRun, -OVERLAP_MS) : after(clock.now(), -DAY)

  for await (const id of medusa.customersDeletedSince(since)) await eraseCustomer(services, id)
  ledger.counters.count("search_for_deleted_customers")
}

/** The sessions go first: the ledger's rows are how a second run would find them. */
async function erase(
  { ledger, medusa, logger }: Services,
  holdings: Holdings
): Promise<SibsErasure> {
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
