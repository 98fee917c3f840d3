import { messageOf } from "../../domain/shared/text"
import { after, DAY } from "../../domain/shared/time"
import type { Services } from "../services"

const LOOKUP_LIFETIME_MS = 30 * DAY
/** Each takes a lock and a call to Medusa. What is left waits for the next run. */
const SESSIONS_A_RUN = 2000

export async function applyRetention(services: Services): Promise<void> {
  const { ledger, medusa, clock, logger } = services
  const { values } = await ledger.settings.current(0)
  const cutoff = after(clock.now(), -values.retention_days * DAY)
  const { payloads, phones, drafts, sessionIds } = await ledger.retention.applyRetention(cutoff)
  await ledger.lookups.deleteFinished(after(clock.now(), -LOOKUP_LIFETIME_MS))
  await ledger.idempotencyKeys.deleteExpired(clock.now())

  const ids = sessionIds.slice(0, SESSIONS_A_RUN)
  const withTheirRequests = await medusa.listSessionsWithPhone({ ids }, SESSIONS_A_RUN)
  // A request need not have its session's phone: a storefront may send one with any method.
  const others = await medusa.listSessionsWithPhone({ before: cutoff }, SESSIONS_A_RUN)
  const sessions = new Set([...withTheirRequests, ...others])
  for (const id of sessions) {
    await medusa.clearSessionPhone(id).catch((error: unknown) => {
      logger.warn(`[sibs] Retention will try again, session=${id}: ${messageOf(error)}`)
    })
  }

  if (payloads + phones + drafts + sessions.size === 0) return
  logger.info(
    `[sibs] Retention cleared ${payloads} payloads and ${phones + sessions.size} phones, and deleted ${drafts} unused payment requests.`
  )
}
