import { model } from "@medusajs/framework/utils"

/** Credentials for one ROOT_URL and terminal. Kept for good: a payment is asked about where it began. */
export const SibsAccount = model
  .define("sibs_account", {
    id: model.id({ prefix: "sibsacc" }).primaryKey(),
    /** Null stands for the default account. */
    profile_id: model.text().nullable(),
    // Both are empty while the merchant has not entered them yet.
    root_url: model.text(),
    terminal_id: model.text(),
    client_id: model.text().nullable(),
    sealed_bearer_token: model.text().nullable(),
    /** As the merchant chose it. Null, or at a host of SIBS' own, it goes by the host. */
    mode: model.enum(["live", "test"]).nullable(),
    /** The database from which the account is live. A copy carries this, and is somewhere else. */
    home: model.json().nullable(),
  })
  .indexes([{ on: ["root_url", "terminal_id"], unique: true }])
