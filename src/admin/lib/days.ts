// The books' days are Lisbon's, wherever the browser is. A day is written `YYYY-MM-DD`, as in Swedish.
export const BOOKS_TIME_ZONE = "Europe/Lisbon"

export function todayInLisbon(): string {
  return new Date().toLocaleDateString("sv-SE", { timeZone: BOOKS_TIME_ZONE })
}

/** Medusa's date picker gives and takes a day as its midnight in the browser's zone. */
export function toPicker(day: string): string {
  return /^\d{4}-\d\d-\d\d$/.test(day) ? (new Date(`${day}T00:00`).toJSON() ?? day) : day
}

export function fromPicker(instant: string): string {
  return new Date(instant).toLocaleDateString("sv-SE")
}
