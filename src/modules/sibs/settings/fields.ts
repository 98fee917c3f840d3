import { z } from "@medusajs/framework/zod"

import { cleanPasted } from "../../../domain/text"
import { decodeBase64 } from "../../../domain/decode"
import { apiBaseOf, isLoopbackHost, isSibsHost } from "../../../domain/hosts"
import type { SibsSettingsUpdate, SibsSettingValues } from "../../../types/settings"

const KEY_BYTES = 32
const MAX_PASTED_LENGTH = 8192

export const DEFAULT_VALUES: SibsSettingValues = {
  root_url: null,
  terminal_id: null,
  client_id: null,
  multibanco_entity: null,
  reference_lifetime_hours: 72,
  retry_window_minutes: 30,
  cancel_unpaid_orders: true,
  capture: "automatic",
  ack_status_code: "000",
  widget_url: null,
  return_url: null,
  public_url: null,
  shared_terminal: false,
  retention_days: 400,
}

export type HostPolicy = { allowedHosts: readonly string[]; allowLoopback: boolean }

type Refuse = (code: string, message: string) => never

/** A field that people paste. `read` gets it cleaned, and refuses it with a code and a cause. */
function pasted<Value>(read: (text: string, refuse: Refuse) => Value): z.ZodType<Value> {
  return z
    .union([z.string().max(MAX_PASTED_LENGTH, "is too long."), z.number()], "must be text.")
    .transform((input, context) =>
      read(cleanPasted(String(input)), (code, message) => {
        context.addIssue({ code: "custom", message, params: { code } })
        return z.NEVER
      })
    )
}

function clearable<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  const isBlank = (input: unknown): boolean => typeof input === "string" && !cleanPasted(input)
  return z.preprocess((input) => (isBlank(input) ? null : input), schema.nullable())
}

function webAddress<Value>(read: (url: URL, refuse: Refuse) => Value): z.ZodType<Value> {
  return pasted((text, refuse) => {
    const address = /^[a-z][a-z\d+.-]*:(?!\d)/i.test(text) ? text : `https://${text}`
    const url = URL.canParse(address) ? new URL(address) : null
    if (!url || !["http:", "https:"].includes(url.protocol)) {
      return refuse("invalid_url", "is not a web address.")
    }
    if (url.username || url.password) {
      return refuse("invalid_url", "must not contain a user name or password.")
    }
    return read(url, refuse)
  })
}

function sibsAddress(policy: HostPolicy, normalize: (url: URL) => string): z.ZodType<string> {
  return webAddress((url, refuse) => {
    const isListed = [url.hostname, url.host].some((host) => policy.allowedHosts.includes(host))
    const isLocal = isLoopbackHost(url.hostname) && (policy.allowLoopback || isListed)
    if (!isLocal && url.protocol !== "https:") {
      return refuse("not_https", "must start with https://, since plain http is not encrypted.")
    }
    if (!isLocal && !isListed && !isSibsHost(url.hostname)) {
      const cure = "To use it anyway, add it to the plugin option allowedHosts."
      return refuse("host_not_allowed", `names ${url.hostname}, which is not a SIBS host. ${cure}`)
    }
    return normalize(url)
  })
}

function digits(pattern: RegExp, code: string, message: string): z.ZodType<string> {
  return pasted((text, refuse) => {
    const compact = text.replace(/\s/g, "")
    return pattern.test(compact) ? compact : refuse(code, message)
  })
}

function headerValue(label: RegExp): z.ZodType<string> {
  return pasted((text, refuse) => {
    const value = cleanPasted(text.replace(label, "")).replace(/\s/g, "")
    if (!value) return refuse("empty", "is empty.")
    return /^[\x21-\x7e]+$/.test(value)
      ? value
      : refuse("invalid_characters", "has characters that SIBS never uses. Copy it again.")
  })
}

function numberBetween(lowest: number, highest: number, whole = false): z.ZodType<number> {
  return pasted((text, refuse) => {
    // Three decimals are refused: "1.000" is one to some people and a thousand to others.
    const isNumber = /^\d+([.,](\d{1,2}|\d{4,}))?$|^0[.,]\d+$/.test(text)
    const value = isNumber ? Number(text.replace(",", ".")) : NaN
    const fits = value >= lowest && value <= highest && (!whole || Number.isInteger(value))
    const kind = whole ? "a whole number" : "a number"
    return fits ? value : refuse("out_of_range", `must be ${kind} from ${lowest} to ${highest}.`)
  })
}

const webhookKey = pasted((text, refuse) => {
  const bytes = decodeBase64(text)
  if (!bytes) return refuse("not_base64", "is not base64. Copy it again from SIBS' Backoffice.")
  return bytes.length === KEY_BYTES
    ? bytes.toString("base64")
    : refuse("key_length", `must be ${KEY_BYTES} bytes in base64, but is ${bytes.length} bytes.`)
})

const flag = z.boolean("must be true or false.")

/** Every setting, as the admin API and the plugin options both take it. */
export function settingsSchema(policy: HostPolicy): z.ZodType<SibsSettingsUpdate> {
  return z
    .strictObject({
      root_url: sibsAddress(policy, apiBaseOf),
      terminal_id: digits(/^0*[1-9]\d{0,9}$/, "invalid_terminal", "must be 1 to 10 digits.") //
        .transform((id) => id.replace(/^0+/, "")),
      client_id: headerValue(/^x-ibm-client-id\s*:/i),
      bearer_token: headerValue(/^(authorization\s*:\s*)?(bearer(\s+|$))*/i),
      webhook_key: webhookKey,
      multibanco_entity: clearable(digits(/^\d{5}$/, "invalid_entity", "must be 5 digits.")),
      reference_lifetime_hours: numberBetween(0.001, 8760),
      retry_window_minutes: numberBetween(0, 10_080),
      cancel_unpaid_orders: flag,
      capture: z.enum(["automatic", "manual"], 'must be "automatic" or "manual".'),
      ack_status_code: z.preprocess(
        (code) => (code === 200 ? "200" : code),
        z.enum(["000", "200"], 'must be "000" or "200".')
      ),
      widget_url: clearable(sibsAddress(policy, (url) => url.origin)),
      return_url: clearable(webAddress((url) => url.href)),
      public_url: clearable(webAddress((url) => url.origin + url.pathname.replace(/\/+$/, ""))),
      shared_terminal: flag,
      retention_days: numberBetween(1, 36_500, true),
    })
    .partial()
}
