import { model } from "@medusajs/framework/utils"

import { USAGES } from "../../../domain/saved-methods/vocabulary"
import { METHODS, REQUEST_STATES } from "../../../domain/shared/vocabulary"
import { queueFields } from "./queue-fields"

/** One `pay_url`: it asks for what a cart or an order owes, over any number of attempts. */
export const SibsPaymentRequest = model
  .define("sibs_payment_request", {
    id: model.id({ prefix: "sibsreq" }).primaryKey(),
    token: model.text(),
    state: model.enum([...REQUEST_STATES]).default("draft"),
    method: model.enum([...METHODS]),
    phone: model.text().nullable(),
    amount_cents: model.number(),
    part_cents: model.number().nullable(),
    pay_first: model.boolean().default(false),
    lang: model.text().nullable(),
    country_code: model.text().nullable(),
    sales_channel_id: model.text().nullable(),
    payment_session_id: model.text(),
    payment_collection_id: model.text().nullable(),
    payment_id: model.text().nullable(),
    cart_id: model.text().nullable(),
    order_id: model.text().nullable(),
    order_display_id: model.number().nullable(),
    current_transaction_id: model.text().nullable(),
    retries: model.number().default(0),
    placed_at: model.dateTime().nullable(),
    gives_up_at: model.dateTime().nullable(),
    abandoned_at: model.dateTime().nullable(),
    reminded_at: model.dateTime().nullable(),
    no_notification: model.boolean().default(false),
    is_order_unpaid: model.boolean().default(false),
    order_paid_at: model.dateTime().nullable(),
    busy_until: model.dateTime().nullable(),
    customer_id: model.text().nullable(),
    chosen_at: model.dateTime().nullable(),
    save_usage: model.enum([...USAGES]).nullable(),
    payment_method_id: model.text().nullable(),
    fingerprint: model.text().nullable(),
    order_due_until: model.dateTime().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["token"], unique: true },
    { on: ["payment_session_id"], unique: true },
    { on: ["payment_id"], where: "payment_id IS NOT NULL" },
    { on: ["order_id"] },
    { on: ["cart_id"] },
    { on: ["payment_collection_id"], where: "state = 'open' AND placed_at IS NULL" },
    { name: "IDX_sibs_payment_request_unpaid", on: ["id"], where: "is_order_unpaid" },
    { on: ["order_display_id"] },
    { on: ["urgent", "due_at"], where: "due_at IS NOT NULL" },
    { on: ["created_at"], where: "state = 'draft'" },
    { name: "IDX_sibs_payment_request_with_phone", on: ["created_at"], where: "phone IS NOT NULL" },
  ])
