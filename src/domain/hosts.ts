const PRODUCTION_HOST = "api.sibspayments.com"
const TEST_WIDGET_ORIGIN = "https://spg.qly.site1.sibs.pt"
const DEFAULT_PREFIX = "/api/v2"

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

/** The API base for an address as people paste it: bare, with its prefix, or a whole endpoint. */
export function apiBaseOf(url: URL): string {
  const path = url.pathname
    .replace(/\/{2,}/g, "/")
    .replace(/\/payments(\/.*)?$/, "")
    .replace(/(\/api)?\/?$/, "")
  return url.origin + (/\/v\d+$/.test(path) ? path : path + DEFAULT_PREFIX)
}

/** SIBS' API fronts for testing serve no card form of their own. */
export function widgetOriginOf(rootUrl: string): string {
  const { hostname, origin } = new URL(rootUrl)
  const isTestFront = hostname.endsWith(".sibspayments.com") && !isProductionUrl(rootUrl)
  return isTestFront ? TEST_WIDGET_ORIGIN : origin
}
