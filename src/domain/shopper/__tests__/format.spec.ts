import { formatCountdown, formatDeadline, formatFigure, inThrees } from "../format"

describe("a deadline", () => {
  it.each([
    ["in winter", "2026-01-15T23:59:00Z", "15 January 2026 at 23:59 (Lisbon time)"],
    ["past midnight in summer", "2026-07-15T23:30:00Z", "16 July 2026 at 00:30 (Lisbon time)"],
    ["before clocks go forward", "2026-03-29T00:59:00Z", "29 March 2026 at 00:59 (Lisbon time)"],
    ["as clocks go forward", "2026-03-29T01:00:00Z", "29 March 2026 at 02:00 (Lisbon time)"],
    ["in the first 01:30", "2026-10-25T00:30:00Z", "25 October 2026 at 01:30 (Lisbon time, WEST)"],
    ["in the second 01:30", "2026-10-25T01:30:00Z", "25 October 2026 at 01:30 (Lisbon time, WET)"],
  ])("names one instant %s", (_when, instant, shown) => {
    expect(formatDeadline(new Date(instant), "en")).toBe(shown)
  })

  it("is never shown later than it is", () => {
    expect(formatDeadline(new Date("2026-01-15T10:00:59.999Z"), "pt")).toBe(
      "15 de janeiro de 2026 às 10:00 (hora de Lisboa)"
    )
  })
})

describe("figures", () => {
  it("keeps a reference's leading zero", () => expect(inThrees("012345678")).toBe("012 345 678"))

  it("gives an amount as a bank's field takes it", () => {
    expect(formatFigure(12345.6, "pt")).toBe("12345,60")
  })

  it("counts minutes and seconds", () => {
    expect([240_000, 59_001, 1].map(formatCountdown)).toEqual(["4:00", "1:00", "0:01"])
  })
})
