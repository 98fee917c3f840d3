import { model } from "@medusajs/framework/utils"

import { CAUSES, TRANSACTION_STATES } from "../../../domain/vocabulary"

/**
 * Append only. `call`: a POST of ours and how it ended. `status`: a Status answer or failure that
 * differs from the one before. `move`: a change of state. `applied`: the money reached the order.
 */
export const SibsHistoryEntry = model
  .define("sibs_history_entry", {
    id: model.id({ prefix: "sibshis" }).primaryKey(),
    transaction_id: model.text(),
    kind: model.enum(["call", "status", "move", "applied"]),
    cause: model.enum([...CAUSES]).nullable(),
    from_state: model.enum([...TRANSACTION_STATES]).nullable(),
    to_state: model.enum([...TRANSACTION_STATES]).nullable(),
    /** For a call: `checkout`, `purchase` or `generate`. For Status: SIBS' word for the outcome. */
    subject: model.text().nullable(),
    code: model.text().nullable(),
    error: model.text().nullable(),
  })
  .indexes([{ on: ["transaction_id"] }])
