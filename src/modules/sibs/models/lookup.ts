import { model } from "@medusajs/framework/utils"

import { queueFields } from "./queue-fields"

/** One pasted text or uploaded file. It is due for as long as any of its entries waits. */
export const SibsLookup = model
  .define("sibs_lookup", {
    id: model.id({ prefix: "sibslkp" }).primaryKey(),
    file_name: model.text().nullable(),
    ...queueFields,
  })
  .indexes([{ on: ["due_at"], where: "due_at IS NOT NULL" }])
