import { parseArgs } from "node:util"

import { z } from "@medusajs/framework/zod"

import { apiBaseOf, isLoopbackHost, isProductionUrl, isSibsHost } from "../domain/accounts/hosts"
import { cleanPasted } from "../domain/shared/text"
import { SECOND } from "../domain/shared/time"
import { PHONE_FAULT_MESSAGES, readPhone } from "../domain/shopper/phone"
import type { SpgCredentials } from "../spg/client"

export const HELP = `Usage: sibs-check [options]

Tries the plugin's assumptions against a SIBS test environment. It creates a checkout and a
Multibanco reference for 1.00 EUR, asks Status both ways, and cancels the reference. The report
holds no credentials. SIBS' production host is refused.

Each of the first five can also be given in the environment, which keeps it out of shell history.

  --root-url <url>              SIBS_ROOT_URL
  --terminal-id <digits>        SIBS_TERMINAL_ID
  --client-id <text>            SIBS_CLIENT_ID
  --bearer-token <text>         SIBS_BEARER_TOKEN
  --multibanco-entity <digits>  SIBS_MULTIBANCO_ENTITY
  --wait <seconds>              how long Status may take to show a change; default 15
  --allow-host <name>           a test host that is not known as one
  -h, --help

These try what needs a further contract with SIBS. They move no money.

  --saved-cards                 checkouts that save a card, and that offer a saved one
  --card-agreements             checkouts that begin an agreement
  --mandate-phone <phone>       asks your own test phone for an MB WAY mandate, waits --wait
                                seconds for you to approve it, and cancels it

Exit status: 0 if every assumption held, 1 if not, 2 if nothing was sent.`

export type CheckOptions = SpgCredentials & {
  entity: string
  waitMs: number
  savedCards?: boolean
  cardAgreements?: boolean
  mandatePhone?: string
}

const FLAGS = {
  "root-url": { type: "string" },
  "terminal-id": { type: "string" },
  "client-id": { type: "string" },
  "bearer-token": { type: "string" },
  "multibanco-entity": { type: "string" },
  wait: { type: "string", default: "15" },
  "allow-host": { type: "string" },
  "saved-cards": { type: "boolean" },
  "card-agreements": { type: "boolean" },
  "mandate-phone": { type: "string" },
  help: { type: "boolean", short: "h" },
} as const

const headerValue = z.string().regex(/^[\x21-\x7e]+$/, "must be one word of plain characters")

const REQUIRED = {
  "root-url": z.url({
    protocol: /^https?$/,
    error: "must be an address that starts with https://",
  }),
  "terminal-id": z
    .string()
    .regex(/^\d{1,10}$/, "must be up to 10 digits")
    .transform((digits) => String(Number(digits))),
  "client-id": headerValue,
  "bearer-token": z
    .string()
    .transform((token) => token.replace(/^Bearer\s+/i, ""))
    .pipe(headerValue),
  "multibanco-entity": z.string().regex(/^\d{5}$/, "must be 5 digits"),
}

/** Throws a message that names the faulty option, but never its value. */
export function readOptions(args: string[], env: NodeJS.ProcessEnv): CheckOptions | "help" {
  // Node's own refusal of a stray word would print it, and it may be half of "Bearer <token>".
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true })
  if (values.help) return "help"
  if (positionals.length > 0) throw new Error("A value has no flag. Quote values that have spaces.")
  if (!/^\d{1,3}$/.test(values.wait)) throw new Error("--wait must be from 0 to 999 seconds.")

  function read(flag: keyof typeof REQUIRED): string {
    const variable = `SIBS_${flag.toUpperCase().replaceAll("-", "_")}`
    const text = cleanPasted(values[flag] ?? env[variable] ?? "")
    if (!text) throw new Error(`Give --${flag} or set ${variable}.`)
    const { data, error } = REQUIRED[flag].safeParse(text)
    if (error) throw new Error(`--${flag} (${variable}) ${error.issues[0]?.message}.`)
    return data
  }

  return {
    rootUrl: testApiBaseOf(new URL(read("root-url")), values["allow-host"]),
    terminalId: read("terminal-id"),
    clientId: read("client-id"),
    bearerToken: read("bearer-token"),
    entity: read("multibanco-entity"),
    waitMs: Number(values.wait) * SECOND,
    savedCards: values["saved-cards"],
    cardAgreements: values["card-agreements"],
    mandatePhone: mandatePhoneOf(values["mandate-phone"]),
  }
}

function mandatePhoneOf(typed: string | undefined): string | undefined {
  if (typed === undefined) return undefined
  const reading = readPhone(typed)
  if ("fault" in reading) throw new Error(`--mandate-phone: ${PHONE_FAULT_MESSAGES[reading.fault]}`)
  return reading.phone
}

function testApiBaseOf(url: URL, allowedHost: string | undefined): string {
  const { hostname } = url
  if (isProductionUrl(url.href)) {
    throw new Error(`${hostname} is SIBS' production host. Use your test credentials' ROOT_URL.`)
  }
  if (isLoopbackHost(hostname)) return apiBaseOf(url)
  if (url.protocol !== "https:") throw new Error("ROOT_URL must start with https://.")

  // SIBS may have live hosts that we do not know, so a host must show that it is for testing.
  const isForTesting = isSibsHost(hostname) && /(^|\.)(qly|sandbox)\./.test(hostname)
  if (!isForTesting && hostname !== allowedHost?.toLowerCase()) {
    throw new Error(
      `${hostname} is not a known SIBS test host. If it is one, add --allow-host ${hostname}.`
    )
  }
  return apiBaseOf(url)
}
