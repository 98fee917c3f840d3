import { model } from "@medusajs/framework/utils"

import { METHODS, REQUEST_STATES } from "../../../domain/vocabulary"
import { queueFields } from "./queue-fields"

/** What one payment session owes through SIBS, over any number of tries. */
export const SibsPaymentRequest = model
  .define("sibs_payment_request", {
    id: model.id({ prefix: "sibsreq" }).primaryKey(),
    token: model.text(),
    state: model.enum([...REQUEST_STATES]).default("draft"),
    /** The method and phone chosen at checkout. */
    method: model.enum([...METHODS]),
    phone: model.text().nullable(),
    amount_cents: model.number(),
    payment_session_id: model.text(),
    payment_collection_id: model.text().nullable(),
    payment_id: model.text().nullable(),
    cart_id: model.text().nullable(),
    order_id: model.text().nullable(),
    order_display_id: model.number().nullable(),
    /** The try that the shopper's page shows. */
    current_transaction_id: model.text().nullable(),
    retries: model.number().default(0),
    /** When a worker first saw the order standing, with the cart's completion over. */
    placed_at: model.dateTime().nullable(),
    /** Null while a try is live. On a closed request, it means that the order is still to cancel. */
    gives_up_at: model.dateTime().nullable(),
    /** Set while one of Medusa's capture or refund workflows is at work on the payment. */
    busy_until: model.dateTime().nullable(),
    ...queueFields,
  })
  .indexes([
    { on: ["token"], unique: true },
    { on: ["payment_session_id"], unique: true },
    { on: ["payment_id"], where: "payment_id IS NOT NULL" },
    { on: ["order_id"] },
    { on: ["order_display_id"] },
    { on: ["urgent", "due_at"], where: "due_at IS NOT NULL" },
    { on: ["created_at"], where: "state = 'draft'" },
    { name: "IDX_sibs_payment_request_with_phone", on: ["created_at"], where: "phone IS NOT NULL" },
  ])
