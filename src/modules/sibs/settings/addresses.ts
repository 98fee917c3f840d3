import type { z } from "@medusajs/framework/zod"

import { isLoopbackHost, isSibsHost } from "../../../domain/accounts/hosts"
import { cleanPasted, fitText } from "../../../domain/shared/text"
import { PLACEHOLDERS } from "../../../domain/shopper/return-urls"
import { pasted, type Refuse } from "./pasted"

export type HostPolicy = { allowedHosts: readonly string[]; allowLoopback: boolean }

/** A colon before a digit starts a port. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d)/i
/** The parser lets more into a host than a name can hold. Braces are for `{country_code}`. */
const HOST = /^(?!https?$)([\w{}-]+(\.[\w{}-]+)*\.?|\[.+\])$/
/** As in a line of an `.env` file, or of SIBS' e-mail. */
const LABEL = /^[a-z_]+_url\s*[=:]\s*/i
/** Also `{{name}}`, `${name}` and one with a brace missing, but not JSON in a query. */
const MEANT_AS_PLACEHOLDER = /\$?\{+(?!%22)[\w%.-]*\}*|(?<=[/=])[a-z_]+\}/gi
const NOT_HTTPS = "must start with https://, since plain http is not encrypted."

function webAddress(read: (url: URL, refuse: Refuse) => string): z.ZodType<string> {
  return pasted((line, refuse) => {
    const text = cleanPasted(line.replace(LABEL, ""))
    const address = SCHEME.test(text) ? text : withScheme(text)
    if (!address) {
      return refuse("invalid_url", "is not a web address. Give all of it, from https:// on.")
    }
    const url = URL.canParse(address) ? new URL(address) : null
    if (!url || !["http:", "https:"].includes(url.protocol) || !HOST.test(url.hostname)) {
      return refuse("invalid_url", "is not a web address.")
    }
    if (url.username || url.password) {
      return refuse("invalid_url", "must not contain a user name or password.")
    }
    return read(url, refuse)
  })
}

/** Null if the text starts with no host, as `/order` and `order/done` do. */
function withScheme(text: string): string | null {
  const rest = text.replace(/^\/\//, "")
  const [host = ""] = rest.toLowerCase().split(/[/\\?#]/)
  if (isLoopbackHost(host.replace(/:\d+$/, ""))) return `http://${rest}`
  return /[^.][.:]./.test(host) ? `https://${rest}` : null
}

export function sibsAddress(policy: HostPolicy, baseOf: (url: URL) => string): z.ZodType<string> {
  return webAddress((url, refuse) => {
    // The end of the sentence that it was copied from.
    url.hostname = url.hostname.replace(/\.$/, "")
    url.pathname = url.pathname.replace(/[.,;]$/, "")

    const isListed = [url.hostname, url.host].some((host) => policy.allowedHosts.includes(host))
    const isLocal = isLoopbackHost(url.hostname) && (policy.allowLoopback || isListed)
    if (!isLocal && url.protocol !== "https:") return refuse("not_https", NOT_HTTPS)
    if (!isLocal && !isListed && !isSibsHost(url.hostname)) {
      const cure = "To use it anyway, add it to the plugin option allowedHosts."
      return refuse("host_not_allowed", `names ${url.hostname}, which is not a SIBS host. ${cure}`)
    }
    return baseOf(url)
  })
}

export const shopAddress = webAddress((url, refuse) => {
  // The parser escapes the braces in a path.
  const address = url.href.replace(/%7B/gi, "{").replace(/%7D/gi, "}")
  const known = PLACEHOLDERS.map((name) => `{${name}}`)
  const unknown = address.match(MEANT_AS_PLACEHOLDER)?.find((text) => !known.includes(text))
  if (!unknown) return url.href.replace(/%7B(\w+)%7D/gi, "{$1}")

  const cause = `has ${fitText(unknown, 40)}, which is not a placeholder.`
  return refuse("unknown_placeholder", `${cause} They are: ${known.join(", ")}.`)
})

/** A browser shows no plain http picture on a secure page. */
export const imageAddress = webAddress((url, refuse) =>
  url.protocol === "https:" || isLoopbackHost(url.hostname)
    ? url.href
    : refuse("not_https", NOT_HTTPS)
)

/** People also paste the webhook URL, or the address of the page that they are on. */
export const serverAddress = webAddress(
  (url) => url.origin + url.pathname.replace(/(\/webhooks\/sibs|\/app\/settings\/sibs)?\/*$/i, "")
)
