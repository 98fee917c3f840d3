import { model } from "@medusajs/framework/utils"

import { queueFields } from "./queue-fields"

/** An event that is owed: written with the change that it reports, and deleted once emitted. */
export const SibsAnnouncement = model
  .define("sibs_announcement", {
    id: model.id().primaryKey(),
    name: model.text(),
    data: model.json(),
    ...queueFields,
  })
  .indexes([{ on: ["due_at"] }])
