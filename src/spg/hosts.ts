import { createHash } from "node:crypto"

const PRODUCTION_HOST = "api.sibspayments.com"
const TEST_WIDGET_ORIGIN = "https://spg.qly.site1.sibs.pt"
const DEFAULT_PREFIX = "/api/v2"

/** SHA-256 of the webhook keys printed in SIBS' documentation, with which anyone can encrypt. */
const PUBLISHED_KEY_HASHES = [
  "a95e50eb291469dd9ec079bc1e3af4821d520269a862802b682eeaeeeff8e0a9",
  "345d929fce3559b7c1d6fc71adc031156d9ca8fee414dd05a85da1d07975b4ad",
]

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

export function hashOfKey(key: Buffer): string {
  return createHash("sha256").update(key).digest("hex")
}

export function isPublishedKey(key: Buffer): boolean {
  return PUBLISHED_KEY_HASHES.includes(hashOfKey(key))
}
