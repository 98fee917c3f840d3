import { model } from "@medusajs/framework/utils"

/** What the merchant saved, apart from credentials: a row for the store, and one for each account. */
export const SibsSetting = model.define("sibs_setting", {
  id: model.id().primaryKey(),
  values: model.json(),
})
