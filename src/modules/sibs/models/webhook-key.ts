import { model } from "@medusajs/framework/utils"

/** Every row is accepted, and the newest is the current key. Retiring a key deletes its row. */
export const SibsWebhookKey = model.define("sibs_webhook_key", {
  id: model.id({ prefix: "sibskey" }).primaryKey(),
  sealed_key: model.text(),
})
