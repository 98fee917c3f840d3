import { model } from "@medusajs/framework/utils"

import { EMAIL_KINDS } from "../../../domain/shopper/email-records"
import { queueFields } from "./queue-fields"

/** An e-mail that is owed: written with the change that it tells of, and deleted once dealt with. */
export const SibsEmail = model
  .define("sibs_email", {
    id: model.id().primaryKey(),
    kind: model.enum([...EMAIL_KINDS]),
    request_id: model.text(),
    transaction_id: model.text().nullable(),
    reference: model.text().nullable(),
    ...queueFields,
  })
  .indexes([{ on: ["due_at"] }])
