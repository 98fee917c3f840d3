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
  return lisbonTime(instant).slice(0, "YYYY-MM-DD".length)
}
