import { model } from "@medusajs/framework/utils"

import { OPERATION_KINDS, OPERATION_STATES } from "../../../domain/shared/vocabulary"
import { queueFields } from "./queue-fields"

/** A capture, refund or cancellation: written before it is sent, and never sent twice if it moves money. */
export const SibsOperation = model
  .define("sibs_operation", {
    id: model.id({ prefix: "sibsop" }).primaryKey(),
    transaction_id: model.text(),
    kind: model.enum([...OPERATION_KINDS]),
    state: model.enum([...OPERATION_STATES]),
    amount_cents: model.number(),
    merchant_transaction_id: model.text(),
    spg_transaction_id: model.text().nullable(),
    target_spg_transaction_id: model.text(),
    refusal: model.text().nullable(),
    requested_by: model.text().nullable(),
    note: model.text().nullable(),
    problem_id: model.text().nullable(),
    replaces_id: model.text().nullable(),
    keeps_debt: model.boolean().default(false),
    sent_at: model.dateTime().nullable(),
    outcome_was_late: model.boolean().default(false),
    repeat_warned: model.boolean().default(false),
    doubted_at: model.dateTime().nullable(),

    denied_at: model.dateTime().nullable(),
    origin_record_id: model.text().nullable(),
    record_id: model.text().nullable(),
    record_claimed_at: model.dateTime().nullable(),
    finished_at: model.dateTime().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["merchant_transaction_id"], unique: true },
    { on: ["spg_transaction_id"] },
    { on: ["transaction_id"] },
    { on: ["due_at"], where: "due_at IS NOT NULL" },
  ])
