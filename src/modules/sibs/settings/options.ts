import { camelToSnakeCase, MedusaError, toCamelCase } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { isProductionUrl } from "../../../domain/accounts/hosts"
import type { SibsSettingsUpdate } from "../../../domain/accounts/settings"
import { isPublishedKey } from "../../../domain/accounts/webhook-keys"
import type { HostPolicy } from "./addresses"
import { DEFAULT_VALUES, settingsSchema } from "./fields"
import { fieldErrorsOf } from "./invalid-settings"
import { flag } from "./pasted"

export type Options = {
  /** The first encrypts; all of them decrypt. */
  encryptionKeys: [string, ...string[]]
  hostPolicy: HostPolicy
  isCopy: boolean
  completeCartWorkflow: string | null
  /** Settings that options fix, under their snake_case names. */
  locked: SibsSettingsUpdate
}

const DEVELOPMENT_KEY = "medusa-payment-sibs development key"

const secret = z.string("must be text.").trim().min(16, "must have at least 16 characters.")
const ownSchema = z.object({
  encryptionKey: secret.optional(),
  previousEncryptionKeys: z.array(secret, "must be a list of keys.").default([]),
  allowedHosts: z.array(z.string().trim().toLowerCase(), "must be a list of hosts.").default([]),
  isCopy: flag.default(false),
  completeCartWorkflow: z
    .string("must be a workflow's id, as text.")
    .trim()
    .min(1, "is empty.")
    .optional(),
})

const SETTING_OPTIONS = [...Object.keys(DEFAULT_VALUES), "bearer_token", "webhook_key"].map(
  toCamelCase
)
const KNOWN_OPTIONS = [...Object.keys(ownSchema.shape), ...SETTING_OPTIONS]

export function readOptions(given: object = {}, nodeEnv = process.env.NODE_ENV): Options {
  const isProduction = nodeEnv === "production" || nodeEnv === "prod"
  // An environment variable that is unset or empty leaves its option unset.
  const entries = Object.entries<unknown>({ ...given }).filter(([, value]) => (value ?? "") !== "")

  // Medusa adds `database` to the options of every module.
  const unknown = entries.find(([name]) => name !== "database" && !KNOWN_OPTIONS.includes(name))
  if (unknown) {
    refuse(`"${unknown[0]}" is not an option. The options are: ${KNOWN_OPTIONS.join(", ")}.`)
  }

  const own = parse(ownSchema, Object.fromEntries(entries))
  if (isProduction && !own.encryptionKey) {
    refuse(
      "encryptionKey is required in production, to encrypt the saved SIBS credentials. " +
        "Make one with `openssl rand -base64 32`, and keep it with the store's other secrets."
    )
  }

  const hostPolicy = { allowedHosts: own.allowedHosts, allowLoopback: !isProduction }
  const settings = entries
    .filter(([name]) => SETTING_OPTIONS.includes(name))
    .map(([name, value]) => [camelToSnakeCase(name), value] as const)
  const locked = parse(settingsSchema(hostPolicy), Object.fromEntries(settings))
  if (isUnsafeKey(locked.webhook_key, locked.root_url)) refuse(`webhookKey ${UNSAFE_KEY_CAUSE}`)

  return {
    // What was saved in development, before there was a key, stays readable.
    encryptionKeys: [
      own.encryptionKey ?? DEVELOPMENT_KEY,
      ...own.previousEncryptionKeys,
      DEVELOPMENT_KEY,
    ],
    hostPolicy,
    isCopy: own.isCopy,
    completeCartWorkflow: own.completeCartWorkflow ?? null,
    locked,
  }
}

export const UNSAFE_KEY_CAUSE =
  "is a key from SIBS' public examples, so it cannot be used with the production ROOT_URL. " +
  "Use the key from your own Backoffice."

export function isUnsafeKey(key: string | null | undefined, rootUrl?: string | null): boolean {
  if (!key || !rootUrl) return false
  return isProductionUrl(rootUrl) && isPublishedKey(Buffer.from(key, "base64"))
}

function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const causes = fieldErrorsOf(result.error).map(({ field, message }) =>
    message.replace(field, toCamelCase(field))
  )
  return refuse(causes.join(" "))
}

function refuse(cause: string): never {
  throw new MedusaError(
    MedusaError.Types.INVALID_ARGUMENT,
    `Fix the options of medusa-payment-sibs in medusa-config.ts: ${cause}`
  )
}
