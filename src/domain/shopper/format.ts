import { after, HOUR, SECOND } from "../shared/time"
import { LOCALE_OF, type Language } from "./language"

const TIME_ZONE = "Europe/Lisbon"
const ZONE_NAME: Record<Language, string> = {
  pt: "hora de Lisboa",
  en: "Lisbon time",
  es: "hora de Lisboa",
}

type Formats = {
  euros: Intl.NumberFormat
  figure: Intl.NumberFormat
  deadline: Intl.DateTimeFormat
}

function formatsFor(locale: string): Formats {
  return {
    euros: new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }),
    figure: new Intl.NumberFormat(locale, { minimumFractionDigits: 2, useGrouping: false }),
    deadline: new Intl.DateTimeFormat(locale, {
      dateStyle: "long",
      timeStyle: "short",
      timeZone: TIME_ZONE,
    }),
  }
}

const FORMATS: Record<Language, Formats> = {
  pt: formatsFor(LOCALE_OF.pt),
  en: formatsFor(LOCALE_OF.en),
  es: formatsFor(LOCALE_OF.es),
}
const ZONE_ABBREVIATION = new Intl.DateTimeFormat("en-GB", {
  timeZone: TIME_ZONE,
  timeZoneName: "short",
})

export function formatEuros(euros: number, language: Language): string {
  return FORMATS[language].euros.format(euros)
}

/** As a bank's amount field takes it: no symbol and no thousands separator. */
export function formatFigure(euros: number, language: Language): string {
  return FORMATS[language].figure.format(euros)
}

export function formatDeadline(deadline: Date, language: Language): string {
  const clockAt = (shiftMs: number): string =>
    FORMATS[language].deadline.format(after(deadline, shiftMs))
  const clock = clockAt(0)
  const zone = [ZONE_NAME[language]]

  // When summer time ends, Lisbon's clocks show the same hour twice.
  if (clockAt(-HOUR) === clock || clockAt(HOUR) === clock) {
    const parts = ZONE_ABBREVIATION.formatToParts(deadline)
    zone.push(...parts.filter(({ type }) => type === "timeZoneName").map(({ value }) => value))
  }
  return `${clock} (${zone.join(", ")})`
}

export function formatCountdown(remainingMs: number): string {
  const seconds = Math.ceil(remainingMs / SECOND)
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`
}

export function inThrees(digits: string): string {
  return digits.replace(/(\d{3})(?=\d)/g, "$1 ")
}
