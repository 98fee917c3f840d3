import { model } from "@medusajs/framework/utils"

import { DATE_SOURCES, METHODS, MOVEMENT_KINDS } from "../../../domain/shared/vocabulary"

/** One time that money moved. Append only, and with nothing personal in it, so it is kept for good. */
export const SibsMovement = model
  .define("sibs_movement", {
    id: model.id({ prefix: "sibsmov" }).primaryKey(),
    transaction_id: model.text(),
    operation_id: model.text().nullable(),
    reverses_id: model.text().nullable(),
    account_id: model.text(),
    profile_id: model.text().nullable(),
    method: model.enum([...METHODS]),
    kind: model.enum([...MOVEMENT_KINDS]),
    amount_cents: model.number(),
    currency_code: model.text(),
    happened_at: model.dateTime(),
    date_source: model.enum([...DATE_SOURCES]),
    /** Its place in the order of recording. It is given after the commit. */
    sequence: model.number().nullable(),
    /** Set while its event is owed. */
    due_at: model.dateTime().nullable(),
  })
  .indexes([
    { on: ["transaction_id"] },
    { on: ["happened_at", "id"] },
    { on: ["kind", "happened_at"] },
    { on: ["method", "happened_at"] },
    { on: ["sequence"], unique: true },
    { on: ["due_at"], where: "due_at IS NOT NULL" },
  ])
