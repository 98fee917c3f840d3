import { model } from "@medusajs/framework/utils"

/** Credentials for one ROOT_URL and terminal. Kept for good: a payment is asked about where it began. */
export const SibsAccount = model
  .define("sibs_account", {
    id: model.id({ prefix: "sibsacc" }).primaryKey(),
    // Both are empty while the merchant has not entered them yet.
    root_url: model.text(),
    terminal_id: model.text(),
    client_id: model.text().nullable(),
    sealed_bearer_token: model.text().nullable(),
  })
  .indexes([{ on: ["root_url", "terminal_id"], unique: true }])
