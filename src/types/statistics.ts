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

/** One method's money on one day, in euros. */
export type SibsDailyMoney = {
  /** `YYYY-MM-DD`, in Lisbon. */
  day: string
  method: Method
  /** By that day's movements. A capture or refund that SIBS denied counts back on its own side. */
  taken_amount: number
  returned_amount: number
  /** What orders were asked for on that day and have yet to pay, and what is held but not captured. */
  awaited_amount: number
}

export type SibsStatistics = {
  /** The last 30 days, oldest first. */
  days: string[]
  /** A day and method with no attempt has no tally. */
  tallies: SibsDailyTally[]
  /** Money can be awaited since before the first of `days`. */
  money: SibsDailyMoney[]
}

export type SibsStatisticsResponse = { statistics: SibsStatistics }
