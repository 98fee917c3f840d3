export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

export function after(start: Date, durationMs: number): Date {
  return new Date(start.getTime() + durationMs)
}

export function elapsedMs(since: Date, now: Date): number {
  return now.getTime() - since.getTime()
}

export function latest(first: Date, others: readonly (Date | null)[]): Date {
  return others.reduce<Date>((last, date) => (date && date > last ? date : last), first)
}

export function earliest(dates: readonly (Date | null)[]): Date | null {
  const times = dates.flatMap((date) => (date ? [date.getTime()] : []))
  return times.length > 0 ? new Date(Math.min(...times)) : null
}
