import type { SibsDailyTally } from "../../../types/statistics"

export type Totals = Omit<SibsDailyTally, "day" | "method">

export function totalsOf(tallies: SibsDailyTally[]): Totals {
  const sum = (figure: keyof Totals): number =>
    tallies.reduce((total, tally) => total + tally[figure], 0)
  return {
    paid: sum("paid"),
    open: sum("open"),
    unpaid: sum("unpaid"),
    found_by_polling: sum("found_by_polling"),
    paid_amount: sum("paid_amount"),
  }
}
