import { model } from "@medusajs/framework/utils"

import { SAVED_KINDS } from "../../../domain/saved-methods/vocabulary"
import {
  ATTEMPT_STATES,
  CAUSES,
  FAILURE_REASONS,
  METHODS,
  OUTCOMES,
} from "../../../domain/shared/vocabulary"
import { queueFields } from "./queue-fields"

/** One attempt to pay, or a payment on our terminal that we did not start. */
export const SibsTransaction = model
  .define("sibs_transaction", {
    id: model.id({ prefix: "sibstx" }).primaryKey(),
    account_id: model.text(),
    /** The account of its sales channel. Null stands for the one that has its credentials. */
    profile_id: model.text().nullable(),
    request_id: model.text().nullable(),
    buyer_id: model.text().nullable(),
    merchant_transaction_id: model.text().nullable(),
    spg_transaction_id: model.text().nullable(),
    method: model.enum([...METHODS]),
    is_hold: model.boolean().default(false),
    amount_cents: model.number(),
    state: model.enum([...ATTEMPT_STATES]).default("pending"),
    reason: model.enum([...FAILURE_REASONS]).nullable(),
    deadline: model.dateTime(),
    started_at: model.dateTime().nullable(),
    moved_at: model.dateTime().nullable(),
    moved_by: model.enum([...CAUSES]).nullable(),
    paid_at: model.dateTime().nullable(),

    phone: model.text().nullable(),
    /** Its shopper asked to be forgotten, which holds for later notifications too. */
    erased_at: model.dateTime().nullable(),
    entity: model.text().nullable(),
    reference: model.text().nullable(),
    form_context: model.text().nullable(),
    form_signature: model.text().nullable(),
    payment_method_id: model.text().nullable(),
    is_charge: model.boolean().default(false),
    save_as: model.enum([...SAVED_KINDS]).nullable(),

    outcome: model.enum([...OUTCOMES]).nullable(),
    answered_at: model.dateTime().nullable(),
    received_cents: model.number().nullable(),
    received_currency: model.text().nullable(),

    reversed_at: model.dateTime().nullable(),
    reversed_as: model.text().nullable(),
    destination: model.enum(["order", "problem"]).nullable(),
    /** Null where 0.1.0 applied it: they are then its request's. */
    payment_session_id: model.text().nullable(),
    payment_id: model.text().nullable(),
    reminded_at: model.dateTime().nullable(),
    applied_at: model.dateTime().nullable(),
    announced_state: model.enum([...ATTEMPT_STATES]).nullable(),
    origin_request_id: model.text().nullable(),
    emailed_as: model.text().nullable(),

    ...queueFields,
    woken_by: model.enum([...CAUSES]).nullable(),
  })
  .indexes([
    { on: ["merchant_transaction_id"], unique: true },
    { on: ["spg_transaction_id"], unique: true },
    { on: ["request_id"] },
    { on: ["origin_request_id"], where: "origin_request_id IS NOT NULL" },
    { on: ["payment_id"], where: "payment_id IS NOT NULL" },
    { on: ["payment_method_id"], where: "payment_method_id IS NOT NULL" },
    { on: ["reference"], where: "reference IS NOT NULL" },
    { on: ["state", "method", "id"] },
    { on: ["created_at"] },
    { on: ["paid_at"], where: "paid_at IS NOT NULL" },
    // A migration adds one on the end of `phone`, for the search.
    { name: "IDX_sibs_transaction_with_phone", on: ["created_at"], where: "phone IS NOT NULL" },
    { on: ["urgent", "due_at"], where: "due_at IS NOT NULL" },
  ])
