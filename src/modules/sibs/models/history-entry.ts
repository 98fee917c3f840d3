import { model } from "@medusajs/framework/utils"

import { CAUSES, ATTEMPT_STATES } from "../../../domain/shared/vocabulary"

/** Append only. */
export const SibsHistoryEntry = model
  .define("sibs_history_entry", {
    id: model.id({ prefix: "sibshis" }).primaryKey(),
    transaction_id: model.text(),
    kind: model.enum(["call", "status", "move", "applied", "repair"]),
    cause: model.enum([...CAUSES]).nullable(),
    from_state: model.enum([...ATTEMPT_STATES]).nullable(),
    to_state: model.enum([...ATTEMPT_STATES]).nullable(),
    /** For a call: `checkout`, `purchase` or `generate`. For Status: SIBS' word for the outcome. */
    subject: model.text().nullable(),
    code: model.text().nullable(),
    error: model.text().nullable(),
  })
  .indexes([{ on: ["transaction_id"] }])
