import type { SimulatorConfig } from "../config"
import { reportOn, type Report } from "../books/report"
import { subjectOf, type Entry } from "../books/transaction"

/** Where Status is made to differ from the books. */
export class StatusDistortions {
  readonly overrides = new Map<string, Partial<Report>>()
  readonly lags = new Map<string, { ms: number; callsLeft: number; setAt: number }>()
  /** Transactions of another system that our credentials may not ask about. */
  readonly hidden = new Set<string>()

  report(entry: Entry, config: SimulatorConfig): Report {
    const truth = reportOn(entry, config)
    const lagging = truth.paymentStatus !== "Pending" && this.takeLag(entry, config)
    return {
      ...truth,
      ...(lagging && { paymentStatus: "Pending", referenceStatus: "UNPAID", code: null }),
      ...this.overrides.get(subjectOf(entry).id),
    }
  }

  clear(): void {
    this.overrides.clear()
    this.lags.clear()
    this.hidden.clear()
  }

  private takeLag(entry: Entry, config: SimulatorConfig): boolean {
    const { id, changedAt } = subjectOf(entry)
    const lag = this.lags.get(id)
    if (!lag) return Date.now() < Date.parse(changedAt) + config.statusLagMs
    return lag.callsLeft-- > 0 || Date.now() < Math.max(Date.parse(changedAt), lag.setAt) + lag.ms
  }
}
