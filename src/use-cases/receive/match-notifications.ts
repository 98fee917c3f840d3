import { parseJson } from "../../domain/shared/decode"
import { readReport } from "../../spg/report"
import type { Services } from "../services"

/** Makes what each stored notification is about due for a check. */
export async function matchNotifications({ ledger }: Services): Promise<void> {
  const config = await ledger.settings.current()
  await ledger.notifications.matchBatch(config, (payload) => readReport(parseJson(payload)))
}
