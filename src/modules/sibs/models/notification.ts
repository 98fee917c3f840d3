import { model } from "@medusajs/framework/utils"

import { NOTIFICATION_STATUSES, OUTCOMES } from "../../../domain/shared/vocabulary"

export const SibsNotification = model
  .define("sibs_notification", {
    id: model.id({ prefix: "sibsntf" }).primaryKey(),
    notification_id: model.text(),
    spg_transaction_id: model.text().nullable(),
    /** The plaintext as it came. Text, since jsonb refuses some valid JSON. Retention clears it. */
    payload: model.text().nullable(),
    /** SIBS' own word, and what we take it to claim. */
    payment_status: model.text().nullable(),
    claim: model.enum([...OUTCOMES]).nullable(),
    deliveries: model.number().default(1),
    last_delivered_at: model.dateTime(),
    status: model.enum([...NOTIFICATION_STATUSES]).default("received"),
    ignored_because: model.text().nullable(),
    attempts: model.number().default(0),
    last_error: model.text().nullable(),
    /** Our transaction, once the notification has been matched to it. */
    transaction_id: model.text().nullable(),
    matched_at: model.dateTime().nullable(),
    processed_at: model.dateTime().nullable(),
    /** Set until the notification has been matched. */
    due_at: model.dateTime().nullable(),
  })
  .indexes([
    { on: ["notification_id"], unique: true },
    { on: ["spg_transaction_id"] },
    { on: ["transaction_id"], where: "transaction_id IS NOT NULL" },
    { on: ["status", "id"] },
    { on: ["created_at"] },
    { on: ["last_delivered_at"], where: "deliveries >= 4" },
    { on: ["due_at"], where: "due_at IS NOT NULL" },
    { on: ["processed_at"], where: "payload IS NOT NULL AND processed_at IS NOT NULL" },
  ])
