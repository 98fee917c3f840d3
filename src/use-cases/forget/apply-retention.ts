import { after, DAY } from "../../domain/time"
import type { Doors } from "../doors"

export async function applyRetention({ ledger, clock, logger }: Doors): Promise<void> {
  const { values } = await ledger.settings.current(0)
  const cutoff = after(clock.now(), -values.retention_days * DAY)
  const { payloads, phones, drafts } = await ledger.retention.applyRetention(cutoff)
  if (payloads + phones + drafts === 0) return

  logger.info(
    `[sibs] Retention cleared ${payloads} payloads and ${phones} phones, and deleted ${drafts} unused payment requests.`
  )
}
