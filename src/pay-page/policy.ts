type Directives = Record<string, string>

/** What the page loads from other hosts. */
export type Guests = { logoUrl?: string | null; cardScriptUrl?: string }

function closedPolicy(nonce: string): Directives {
  return {
    "default-src": "'none'",
    "script-src": `'nonce-${nonce}'`,
    "style-src": `'nonce-${nonce}'`,
    "img-src": "data:",
    "connect-src": "'self'",
    "form-action": "'self'",
    "base-uri": "'none'",
    "frame-ancestors": "'self'",
  }
}

/**
 * Scripts stay confined to SIBS' widget and what it loads. Frames and form posts cannot be: 3-D
 * Secure runs on the host of whichever bank issued the card. What else the real widget needs is
 * not documented, so its styles, images and fonts are let in rather than risk a broken form.
 */
function cardFormPolicy(nonce: string, widgetOrigin: string): Directives {
  const anySecureHost = `${widgetOrigin} https:`
  return {
    ...closedPolicy(nonce),
    "script-src": `'nonce-${nonce}' 'strict-dynamic' ${widgetOrigin}`,
    "style-src": `'unsafe-inline' ${anySecureHost}`,
    "img-src": `data: ${anySecureHost}`,
    "font-src": `data: ${anySecureHost}`,
    "connect-src": `'self' ${widgetOrigin}`,
    "frame-src": `'self' ${anySecureHost}`,
    "form-action": `'self' ${anySecureHost}`,
  }
}

/** That one file. A policy cannot name a query, and reads `;` and `,` as its own punctuation. */
function sourceOf(address: string): string {
  const { origin, pathname } = new URL(address)
  return (origin + pathname).replace(/[;,]/g, encodeURIComponent)
}

export function contentSecurityPolicy(nonce: string, { logoUrl, cardScriptUrl }: Guests): string {
  const directives = cardScriptUrl
    ? cardFormPolicy(nonce, new URL(cardScriptUrl).origin)
    : closedPolicy(nonce)
  if (logoUrl) directives["img-src"] += ` ${sourceOf(logoUrl)}`
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources}`)
    .join("; ")
}
