import type { Agent } from "node:http"
import { isIP } from "node:net"

import { HttpProxyAgent } from "http-proxy-agent"
import { HttpsProxyAgent } from "https-proxy-agent"
import { getProxyForUrl } from "proxy-from-env"
import { SocksProxyAgent } from "socks-proxy-agent"

import { errorText } from "../domain/shared/error-texts"
import { SpgError } from "./errors"

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/

/** `variable` stands for the proxy in messages, since its address may hold a password. */
export type Proxy = { variable: string; agent: Agent }

/** The proxy that the environment names for one call, which ends when `signal` aborts. */
export function proxyFor(target: URL, signal: AbortSignal, timeoutMs: number): Proxy | null {
  const variable = [target.protocol.replace(":", "_proxy"), "all_proxy"]
    .flatMap((name) => [name, name.toUpperCase()])
    .find((name) => process.env[name]?.trim())
  if (!variable || isExempt(target)) return null

  const address = addressIn(variable)
  // A proxy on another machine would look for our loopback on its own.
  if (LOOPBACK.test(target.hostname) && !LOOPBACK.test(address?.hostname ?? "")) return null
  if (!address) {
    throw new SpgError("unreachable", errorText("proxy_invalid", { variable }))
  }

  if (address.protocol.startsWith("socks")) {
    return { variable, agent: new SocksProxyAgent(address, { timeout: timeoutMs }) }
  }
  const ProxyAgent = target.protocol === "https:" ? HttpsProxyAgent : HttpProxyAgent
  return { variable, agent: new ProxyAgent(address, { signal }) }
}

/** As in curl, a domain in NO_PROXY covers the hosts under it. */
function isExempt({ protocol, hostname, port }: URL): boolean {
  const labels = isIP(hostname) ? [hostname] : hostname.split(".").filter(Boolean)
  return labels.some(
    (_, start) => !getProxyForUrl(`${protocol}//${labels.slice(start).join(".")}:${port}`)
  )
}

/** As in curl, an address with no scheme is that of a plain HTTP proxy. */
function addressIn(variable: string): URL | null {
  const text = process.env[variable]?.trim() ?? ""
  try {
    const address = new URL(text.includes("://") ? text : `http://${text}`)
    decodeURIComponent(address.username + address.password)
    return /^(https?|socks(4a?|5h?)?):$/.test(address.protocol) ? address : null
  } catch {
    return null
  }
}
