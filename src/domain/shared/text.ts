const CONTROL_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}]+/gu
const INVISIBLE_CHARACTERS = /\p{Cf}/gu
const graphemes = new Intl.Segmenter()

/** One line of at most `limit` UTF-16 units, cut between characters as a reader sees them. */
export function fitText(text: string, limit: number): string {
  const line = text
    .slice(0, limit * 8)
    .normalize("NFC")
    .replace(CONTROL_CHARACTERS, " ")
    .trim()
  if (line.length <= limit) return line

  let fitted = ""
  for (const { segment } of graphemes.segment(line)) {
    if (fitted.length + segment.length > limit) break
    fitted += segment
  }
  return fitted.trimEnd()
}

/** Drops what copying adds around a value: spaces, zero-width marks and quotes. */
export function cleanPasted(text: string): string {
  const trimmed = text.replace(INVISIBLE_CHARACTERS, "").trim()
  return /^["'“‘`<].*["'”’`>]$/s.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed
}

/** One line that is safe to log and to show. */
export function messageOf(error: unknown): string {
  // Errors that come out of a workflow are plain objects.
  const hasMessage = typeof error === "object" && error !== null && "message" in error
  const message = String(hasMessage ? error.message : error)
  // A database error starts with its statement, whose values can hold a phone or a token.
  return fitText(message.replace(/^\s*(insert|update|select|delete)\s.* - /s, ""), 500)
}

const MAX_ID_LENGTH = 300

/** An id as people paste it. It also drops the NUL character, which PostgreSQL answers with an error. */
export function cleanId(text: string): string {
  return fitText(cleanPasted(text), MAX_ID_LENGTH)
}
