import { model } from "@medusajs/framework/utils"

import { OPERATION_KINDS, OPERATION_STATES } from "../../../domain/vocabulary"
import { queueFields } from "./queue-fields"

/** A capture, refund or cancellation: written before it is sent, and never sent twice. */
export const SibsOperation = model
  .define("sibs_operation", {
    id: model.id({ prefix: "sibsop" }).primaryKey(),
    transaction_id: model.text(),
    kind: model.enum([...OPERATION_KINDS]),
    state: model.enum([...OPERATION_STATES]),
    amount_cents: model.number(),
    merchant_transaction_id: model.text(),
    /** SIBS' id of the operation itself, and of what it acts on: the payment, or one capture. */
    spg_transaction_id: model.text().nullable(),
    target_spg_transaction_id: model.text(),
    refusal: model.text().nullable(),
    requested_by: model.text().nullable(),
    /** The problem that this operation is to resolve. */
    problem_id: model.text().nullable(),
    sent_at: model.dateTime().nullable(),
    /** The outcome did not come in the reply, so whoever asked may think that it failed. */
    outcome_was_late: model.boolean().default(false),
    repeat_warned: model.boolean().default(false),

    /** Medusa's capture or refund that asked for it, and the one that stands for it now. */
    origin_record_id: model.text().nullable(),
    record_id: model.text().nullable(),
    record_claimed_at: model.dateTime().nullable(),
    /** Medusa was read back and agrees with the outcome. Nothing more is owed. */
    finished_at: model.dateTime().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["merchant_transaction_id"], unique: true },
    { on: ["spg_transaction_id"] },
    { on: ["transaction_id"] },
    { on: ["due_at"], where: "due_at IS NOT NULL" },
  ])
