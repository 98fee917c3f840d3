const PLAIN = /^(\d+)(?:[.,](\d{1,2}))?$/
const GROUPED = [/^(\d{1,3}(?:\.\d{3})+),(\d{1,2})$/, /^(\d{1,3}(?:,\d{3})+)\.(\d{1,2})$/]

/**
 * Euros as they are typed in either language, or null. The UI kit's currency input would read
 * "10,50" as 1050 in an English browser. "1.234" is refused, since it means two things.
 */
export function readAmount(typed: string): number | null {
  const text = typed.replace(/\s|€|eur/gi, "")
  const match = [PLAIN, ...GROUPED].map((pattern) => pattern.exec(text)).find(Boolean)
  if (!match) return null
  const [, whole = "", cents = "0"] = match
  return Number(`${whole.replace(/\D/g, "")}.${cents}`) || null
}
