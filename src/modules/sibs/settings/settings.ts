import type { z } from "@medusajs/framework/zod"

import { type Config, DEFAULT_ACCOUNT_ID, findAccount } from "../../../domain/accounts/config"
import type {
  SibsAccount,
  SibsAccountUpdate,
  SibsIdentityUpdate,
  SibsSettingName,
  SibsSettings,
} from "../../../domain/accounts/settings"
import { notAllowed, notFound } from "../../../domain/shared/refusals"
import { SECOND } from "../../../domain/shared/time"
import { type Db, webhookKeys } from "../db/rows"
import { explainMissingTables } from "../registration"
import type { Counters } from "../runtime/counters"
import { keysOf, loadConfig } from "./config"
import { describeAccount, describeState } from "./describe"
import { accountSchema, settingsSchema } from "./fields"
import { fieldErrorsOf, InvalidSettings } from "./invalid-settings"
import type { Options } from "./options"
import { adoptOptions, saveIdentity, saveAccount, type Storage } from "./save"
import { Vault } from "./vault"

/** How long another process's change can go unseen. */
const MAX_AGE_MS = 2 * SECOND

export class Settings {
  /** For a caller that cannot wait, and can do with an old one. */
  lastRead: Config | null = null
  private readonly storage: Storage
  private cached: { config: Promise<Config>; at: number } | null = null

  constructor(
    db: Db,
    private readonly options: Options,
    private readonly counters: Counters,
    /** The store's `admin.backendUrl`, where it is a whole address. */
    private readonly backendUrl: string | null
  ) {
    this.storage = { db, options, vault: new Vault(options.encryptionKeys) }
  }

  current(maxAgeMs = MAX_AGE_MS): Promise<Config> {
    if (this.cached && performance.now() - this.cached.at < maxAgeMs) return this.cached.config

    const { db, options, vault } = this.storage
    const config: Promise<Config> = loadConfig(db, options, vault).then(
      (read) => (this.lastRead = read),
      (error: unknown) => {
        if (this.cached?.config === config) this.cached = null
        throw explainMissingTables(error)
      }
    )
    this.cached = { config, at: performance.now() }
    return config
  }

  /** `reachedAt` is the address at which the admin reached this server. */
  async update(input: unknown, reachedAt?: string): Promise<void> {
    const parsed = parse(settingsSchema(this.options.hostPolicy), input)
    const change = { ...parsed, ...(reachedAt && { detected_url: reachedAt }) }
    await this.write(saveAccount(this.storage, DEFAULT_ACCOUNT_ID, change))
  }

  parseAccount(input: unknown): SibsAccountUpdate {
    return parse(accountSchema(this.options.hostPolicy), input)
  }

  /** A null id makes a new one. Gives its id. */
  saveAccount(id: string | null, change: SibsAccountUpdate): Promise<string> {
    return this.write(saveAccount(this.storage, id, change))
  }

  saveIdentity(update: SibsIdentityUpdate): Promise<void> {
    return this.write(saveIdentity(this.storage, update))
  }

  async retireWebhookKey(id: string): Promise<void> {
    const config = await this.current(0)
    const key = config.webhookKeys.find((candidate) => candidate.id === id)
    if (!key) throw notFound("There is no such webhook key.")
    if (keysOf(config, key.profile_id)[0] === key) {
      const message = "The current webhook key cannot be retired. Save a new one first."
      throw notAllowed(message, "key_is_current")
    }
    await this.write(webhookKeys(this.storage.db).where({ id }).delete())
  }

  async adoptOptions(): Promise<void> {
    await this.write(adoptOptions(this.storage))
    await this.current()
  }

  async payUrl(token: string): Promise<string> {
    return `${this.publicUrlOf(await this.current())}/sibs/pay/${token}`
  }

  async describe(reachedAt?: string): Promise<SibsSettings> {
    const [config, counts] = await Promise.all([this.current(0), this.counters.read()])
    return {
      ...config.values,
      ...describeState(config, config.accounts[0], counts),
      webhook_url: `${this.publicUrlOf(config, reachedAt)}/webhooks/sibs`,
      locked: Object.keys(this.options.locked) as SibsSettingName[],
      identity: config.identity,
      identity_locked: this.options.isCopy,
    }
  }

  async describeAccounts(): Promise<SibsAccount[]> {
    const [config, counts] = await Promise.all([this.current(0), this.counters.read()])
    return config.accounts.map((account) => describeAccount(config, account, counts))
  }

  async describeAccount(id: string): Promise<SibsAccount> {
    const [config, counts] = await Promise.all([this.current(0), this.counters.read()])
    return describeAccount(config, findAccount(config, id), counts)
  }

  private async write<Result>(written: PromiseLike<Result>): Promise<Result> {
    try {
      return await written
    } catch (error) {
      throw explainMissingTables(error)
    } finally {
      this.cached = null
    }
  }

  private publicUrlOf({ values, detectedUrl }: Config, reachedAt?: string): string {
    return (
      values.public_url ??
      this.backendUrl ??
      detectedUrl ??
      reachedAt ??
      `http://localhost:${process.env.PORT ?? 9000}`
    )
  }
}

function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const parsed = schema.safeParse(input)
  if (!parsed.success) throw new InvalidSettings(fieldErrorsOf(parsed.error))
  return parsed.data
}
