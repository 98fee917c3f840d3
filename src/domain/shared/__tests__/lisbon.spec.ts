import { lisbonMidnight } from "../lisbon"

it.each([
  ["2026-01-15", 0, "2026-01-15T00:00:00.000Z"],
  ["2026-07-01", 0, "2026-06-30T23:00:00.000Z"],
  ["2026-03-29", 0, "2026-03-29T00:00:00.000Z"],
  ["2026-03-29", 1, "2026-03-29T23:00:00.000Z"],
  ["2026-10-25", 0, "2026-10-24T23:00:00.000Z"],
  ["2026-10-25", 1, "2026-10-26T00:00:00.000Z"],
])("midnight in Lisbon on %s, %d days later, is at %s", (day, daysLater, instant) => {
  expect(lisbonMidnight(day, daysLater).toISOString()).toBe(instant)
})
