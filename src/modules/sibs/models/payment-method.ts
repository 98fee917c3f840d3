import { model } from "@medusajs/framework/utils"

import {
  CONSENT_SOURCES,
  END_REASONS,
  SAVED_ID_PREFIX,
  SAVED_KINDS,
  SAVED_STATUSES,
  USAGES,
} from "../../../domain/saved-methods/vocabulary"
import { queueFields } from "./queue-fields"

/** A way to pay that a customer has saved. The row outlives it, as the record of the consent. */
export const SibsPaymentMethod = model
  .define("sibs_payment_method", {
    id: model.id({ prefix: SAVED_ID_PREFIX }).primaryKey(),
    kind: model.enum([...SAVED_KINDS]),
    customer_id: model.text(),
    account_id: model.text(),
    usage: model.enum([...USAGES]),
    status: model.enum([...SAVED_STATUSES]),
    end_reason: model.enum([...END_REASONS]).nullable(),
    consented_at: model.dateTime(),
    consent_source: model.enum([...CONSENT_SOURCES]),
    source_attempt_id: model.text().nullable(),
    asked_at: model.dateTime().nullable(),
    approved_at: model.dateTime().nullable(),
    checked_at: model.dateTime().nullable(),
    removed_at: model.dateTime().nullable(),
    owes_cancellation: model.boolean().default(false),

    sealed_secret: model.text().nullable(),
    phone: model.text().nullable(),
    merchant_transaction_id: model.text().nullable(),
    spg_transaction_id: model.text().nullable(),
    mark: model.text().nullable(),

    masked_phone: model.text().nullable(),
    card: model.json().nullable(),
    limit_cents: model.number().nullable(),
    expires_on: model.text().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["customer_id"] },
    { on: ["phone"] },
    { on: ["merchant_transaction_id"] },
    { on: ["spg_transaction_id"] },
    { on: ["mark"] },
    { on: ["urgent", "due_at"], where: "due_at IS NOT NULL" },
  ])
