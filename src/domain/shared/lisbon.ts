import { after, DAY, HOUR } from "./time"

/** Days and clock times for the books are Lisbon's, wherever the server runs. */
export const BOOKS_TIME_ZONE = "Europe/Lisbon"

// Swedish is the locale that writes `2026-03-02 10:01:30`.
const clock = new Intl.DateTimeFormat("sv-SE", {
  timeZone: BOOKS_TIME_ZONE,
  dateStyle: "short",
  timeStyle: "medium",
})

export function lisbonTime(instant: Date): string {
  return clock.format(instant)
}

export function lisbonDay(instant: Date): string {
  return lisbonTime(instant).replace(/ .*/, "")
}

/** Midnight in Lisbon on a `YYYY-MM-DD`, or so many days later. In summer it is an hour before UTC's. */
export function lisbonMidnight(day: string, daysLater = 0): Date {
  const inUtc = after(new Date(day), daysLater * DAY)
  const inSummer = after(inUtc, -HOUR)
  return lisbonDay(inSummer) === lisbonDay(inUtc) ? inSummer : inUtc
}
