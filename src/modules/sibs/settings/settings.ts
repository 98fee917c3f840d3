import { MedusaError } from "@medusajs/framework/utils"

import { SECOND } from "../../../domain/time"
import type { SibsSettingName, SibsSettings } from "../../../types/settings"
import { type Db, webhookKeys } from "../ledger/rows"
import { explainMissingTables } from "../registration"
import type { Signals } from "../runtime/signals"
import { type Config, fingerprintOf, loadConfig } from "./config"
import { settingsSchema } from "./fields"
import { fieldErrorsOf, InvalidSettings } from "./invalid-settings"
import type { Options } from "./options"
import { adoptOptions, saveSettings } from "./save"
import { Vault } from "./vault"

/** How long another process's change can go unseen. */
const MAX_AGE_MS = 2 * SECOND

export class Settings {
  private readonly vault: Vault
  private cached: { config: Promise<Config>; at: number } | null = null

  constructor(
    private readonly db: Db,
    private readonly options: Options,
    private readonly signals: Signals,
    /** The store's `admin.backendUrl`, where it is a whole address. */
    private readonly backendUrl: string | null
  ) {
    this.vault = new Vault(options.encryptionKeys)
  }

  current(maxAgeMs = MAX_AGE_MS): Promise<Config> {
    if (this.cached && Date.now() - this.cached.at < maxAgeMs) return this.cached.config

    const config = loadConfig(this.db, this.options, this.vault).catch((error: unknown) => {
      if (this.cached?.config === config) this.cached = null
      throw explainMissingTables(error)
    })
    this.cached = { config, at: Date.now() }
    return config
  }

  /** `reachedAt` is the address at which the admin reached this server. */
  async update(input: unknown, reachedAt?: string): Promise<void> {
    const parsed = settingsSchema(this.options.hostPolicy).safeParse(input)
    if (!parsed.success) throw new InvalidSettings(fieldErrorsOf(parsed.error))

    const change = { ...parsed.data, ...(reachedAt && { detected_url: reachedAt }) }
    await saveSettings(this.db, this.options, this.vault, change).catch((error: unknown) => {
      throw explainMissingTables(error)
    })
    this.cached = null
  }

  async retireWebhookKey(id: string): Promise<void> {
    const { webhookKeys: keys } = await this.current(0)
    if (!keys.some((key) => key.id === id)) {
      throw new MedusaError(MedusaError.Types.NOT_FOUND, "There is no such webhook key.")
    }
    if (keys[0]?.id === id) {
      const message = "The current webhook key cannot be retired. Save a new one first."
      throw new MedusaError(MedusaError.Types.NOT_ALLOWED, message)
    }
    await webhookKeys(this.db).where({ id }).delete()
    this.cached = null
  }

  async adoptOptions(): Promise<void> {
    await adoptOptions(this.db, this.options, this.vault).catch((error: unknown) => {
      throw explainMissingTables(error)
    })
    this.cached = null
  }

  async payUrl(token: string): Promise<string> {
    return `${this.publicUrlOf(await this.current())}/sibs/pay/${token}`
  }

  /** What the admin may see: no secret. */
  async describe(reachedAt?: string): Promise<SibsSettings> {
    const [config, signals] = await Promise.all([this.current(0), this.signals.read()])
    return {
      ...config.values,
      bearer_token_set: !config.missing.includes("bearer_token"),
      webhook_key_set: !config.missing.includes("webhook_key"),
      webhook_keys: config.webhookKeys.map(({ id, bytes, created_at }, index) => ({
        id,
        fingerprint: bytes && fingerprintOf(bytes),
        current: index === 0,
        created_at,
        last_used_at: signals.get(`key_used:${id}`)?.last_at.toISOString() ?? null,
      })),
      webhook_url: `${this.publicUrlOf(config, reachedAt)}/webhooks/sibs`,
      locked: Object.keys(this.options.locked) as SibsSettingName[],
      missing: config.missing,
      secrets_unreadable: config.secretsUnreadable,
    }
  }

  private publicUrlOf({ values, saved }: Config, reachedAt?: string): string {
    return (
      values.public_url ??
      this.backendUrl ??
      saved.detected_url ??
      reachedAt ??
      `http://localhost:${process.env.PORT ?? 9000}`
    )
  }
}
