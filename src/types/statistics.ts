import type { Method } from "../domain/shared/vocabulary"

/** The attempts of one method that began on one day, by where they stand now. */
export type SibsDailyTally = {
  /** `YYYY-MM-DD`, in Lisbon. */
  day: string
  method: Method
  /** Paid or authorized. */
  paid: number
  /** Pending or uncertain. */
  open: number
  /** Declined, failed, expired or canceled. */
  unpaid: number
  /** How many of `paid` SIBS never notified. */
  found_by_polling: number
  /** What SIBS took of `paid`, or still holds, in euros, before refunds. */
  paid_amount: number
}

export type SibsStatistics = {
  /** The last 30 days, oldest first. */
  days: string[]
  /** A day and method with no attempt has no tally. */
  tallies: SibsDailyTally[]
}

export type SibsStatisticsResponse = { statistics: SibsStatistics }
