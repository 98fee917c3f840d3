type Directives = Record<string, string>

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

export function contentSecurityPolicy(nonce: string, cardScriptUrl?: string): string {
  const directives = cardScriptUrl
    ? cardFormPolicy(nonce, new URL(cardScriptUrl).origin)
    : closedPolicy(nonce)
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources}`)
    .join("; ")
}
