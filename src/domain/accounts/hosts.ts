const PRODUCTION_HOST = "api.sibspayments.com"
const TEST_WIDGET_ORIGIN = "https://spg.qly.site1.sibs.pt"
const DEFAULT_PREFIX = "/api/v2"
const TEST_FRONT_PREFIX = "/sibs/spg/v2"
/** The whole of one of SIBS' two prefixes, or its start, at the end of a path. */
const KNOWN_PREFIX = /\/(api|sibs\/spg)(\/v\d+)?$/i

export function isSibsHost(hostname: string): boolean {
  // `stargate` hosts are SIBS' international gateway, which speaks another dialect.
  return /\.(sibspayments\.com|sibs\.pt)$/.test(hostname) && !hostname.startsWith("stargate")
}

export function isLoopbackHost(hostname: string): boolean {
  return hostname === "localhost" || hostname === "[::1]" || /^127(\.\d+){3}$/.test(hostname)
}

export function isProductionUrl(url: string): boolean {
  return new URL(url).hostname.replace(/\.$/, "") === PRODUCTION_HOST
}

export function isTestHost(hostname: string): boolean {
  return isSibsHost(hostname) && /(^|[.-])(qly|sandbox)[.-]/.test(hostname)
}

/** The API base for an address as people paste it: bare, with its prefix, or a whole endpoint. */
export function apiBaseOf(url: URL): string {
  const path = url.pathname
    .replace(/\/{2,}/g, "/")
    .replace(/\/payments(\/.*)?$|\/$/i, "")
    .replace(KNOWN_PREFIX, (prefix) => prefix.toLowerCase())
  if (/\/v\d+$/i.test(path)) return url.origin + path
  if (KNOWN_PREFIX.test(path)) return `${url.origin}${path}/v2`
  return url.origin + path + (isTestFront(url.href) ? TEST_FRONT_PREFIX : DEFAULT_PREFIX)
}

/** SIBS' API fronts for testing serve no card form of their own. */
export function widgetOriginOf(rootUrl: string): string {
  return isTestFront(rootUrl) ? TEST_WIDGET_ORIGIN : new URL(rootUrl).origin
}

function isTestFront(url: string): boolean {
  return new URL(url).hostname.endsWith(".sibspayments.com") && !isProductionUrl(url)
}
