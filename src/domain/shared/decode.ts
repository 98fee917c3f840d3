/** Null for anything but base64, which `Buffer.from` would skip over in silence. */
export function decodeBase64(text: string): Buffer | null {
  const compact = text.replace(/\s+/g, "")
  const digits = /^([A-Za-z0-9+/]*)={0,2}$/.exec(compact)?.[1]
  return digits === undefined || digits.length % 4 === 1 ? null : Buffer.from(digits, "base64")
}

/** Undefined for anything but JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
