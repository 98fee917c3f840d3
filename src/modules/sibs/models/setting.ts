import { model } from "@medusajs/framework/utils"

/** A single row: what the merchant saved, apart from the credentials, which are in an account. */
export const SibsSetting = model.define("sibs_setting", {
  id: model.id().primaryKey(),
  values: model.json(),
})
