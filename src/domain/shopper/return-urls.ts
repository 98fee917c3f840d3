export const PLACEHOLDERS = ["order_id", "cart_id", "country_code"] as const

/** What fills the placeholders. A cart has no order yet, and a draft order never had a cart. */
export type Whereabouts = Record<(typeof PLACEHOLDERS)[number], string | null>
export type ReturnUrls = { return_url: string | null; cancel_url: string | null }

/** The shop's two addresses for one shopper, from those in the settings. */
export function returnUrls({ return_url, cancel_url }: ReturnUrls, known: Whereabouts): ReturnUrls {
  const thanks = return_url && withPlainBraces(return_url)
  const giveUp = cancel_url ? withPlainBraces(cancel_url) : thanks && homeOf(thanks)
  return {
    return_url: thanks && returnUrlOf(thanks, known),
    cancel_url: giveUp && fill(giveUp, known),
  }
}

function returnUrlOf(address: string, known: Whereabouts): string | null {
  if (!known.order_id && address.includes("{order_id}")) return null
  if (PLACEHOLDERS.some((name) => address.includes(`{${name}}`))) return fill(address, known)

  const url = new URL(address)
  if (known.order_id) url.searchParams.set("order_id", known.order_id)
  return url.href
}

/** The shop's front page, in the shopper's country if the address begins with one. */
function homeOf(address: string): string {
  const { origin, pathname } = new URL(address)
  const byCountry = withPlainBraces(pathname).startsWith("/{country_code}")
  return `${origin}/${byCountry ? "{country_code}" : ""}`
}

/** With no value, a placeholder that is a whole step of the path takes its slash with it. */
function fill(address: string, known: Whereabouts): string {
  return PLACEHOLDERS.reduce((text, name) => {
    const value = known[name]
    if (value) return text.replaceAll(`{${name}}`, encodeURIComponent(value))
    return text.replace(new RegExp(`/\\{${name}\\}(?=[/?#]|$)|\\{${name}\\}`, "g"), "")
  }, address)
}

/** Parsing a URL escapes the braces in its path. */
function withPlainBraces(address: string): string {
  return address.replace(/%7B(\w+)%7D/gi, "{$1}")
}
