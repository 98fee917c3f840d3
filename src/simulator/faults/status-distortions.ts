import { z } from "@medusajs/framework/zod"
import type { SimulatorConfig } from "../config"
import { reportOn, reportSchema, type Report } from "../books/report"
import { subjectOf, type Entry } from "../books/transaction"

export const statusOverrideSchema = reportSchema
  .extend({ httpStatus: z.int().min(200).max(599), returnCode: z.string().min(1) })
  .partial()

export type StatusOverride = z.infer<typeof statusOverrideSchema>

/** Where Status is made to differ from the books. */
export class StatusDistortions {
  private readonly overrides = new Map<string, StatusOverride>()
  private readonly lags = new Map<string, { ms: number; callsLeft: number; setAt: number }>()
  private readonly hidden = new Set<string>()

  override(id: string, fields: StatusOverride): void {
    this.overrides.set(id, fields)
  }

  lag(id: string, { ms = 0, calls = 0 }: { ms?: number; calls?: number }): void {
    this.lags.set(id, { ms, callsLeft: calls, setAt: Date.now() })
  }

  /** Ends the override and the lag. */
  restore(id: string): void {
    this.overrides.delete(id)
    this.lags.delete(id)
  }

  /** For a transaction of another system that our credentials may not ask about. */
  hide(id: string): void {
    this.hidden.add(id)
  }

  isHidden(id: string): boolean {
    return this.hidden.has(id)
  }

  report(entry: Entry, config: SimulatorConfig): Report & StatusOverride {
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
