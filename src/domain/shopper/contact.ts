/** With `href`, the text is an address or a number that a phone can open. */
export type Contact = { text: string; href: string | null }

export function describeContact(text: string | null): Contact | null {
  return text ? { text, href: hrefOf(text) } : null
}

function hrefOf(text: string): string | null {
  if (/^https:\/\/\S+$/i.test(text)) return text
  if (/^[\w.+-]+@[\w.-]+$/.test(text)) return `mailto:${text}`
  return /^\+?(?:\d[ -]?){9,15}$/.test(text) ? `tel:${text.replace(/[ -]/g, "")}` : null
}
