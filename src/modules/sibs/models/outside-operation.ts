import { model } from "@medusajs/framework/utils"

import { OPERATION_KINDS } from "../../../domain/shared/vocabulary"
import { queueFields } from "./queue-fields"

/** A capture, refund or cancellation that we did not make. It stays, so that it is listed once. */
export const SibsOutsideOperation = model
  .define("sibs_outside_operation", {
    id: model.id({ prefix: "sibsout" }).primaryKey(),
    account_id: model.text(),
    spg_transaction_id: model.text(),
    kind: model.enum([...OPERATION_KINDS]).nullable(),
    amount_cents: model.number(),
    original_spg_transaction_id: model.text().nullable(),
    merchant_transaction_id: model.text().nullable(),
    occurred_at: model.dateTime().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["spg_transaction_id"], unique: true },
    { on: ["due_at"], where: "due_at IS NOT NULL" },
  ])
