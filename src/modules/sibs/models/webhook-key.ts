import { model } from "@medusajs/framework/utils"

/** Every row is accepted, and an account's newest is its current key. Retiring one deletes it. */
export const SibsWebhookKey = model.define("sibs_webhook_key", {
  id: model.id({ prefix: "sibskey" }).primaryKey(),
  /** Null stands for the default account. */
  profile_id: model.text().nullable(),
  sealed_key: model.text(),
})
