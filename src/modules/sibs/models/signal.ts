import { model } from "@medusajs/framework/utils"

/** A counter that all processes add to, for health and metrics. Its id is its name. */
export const SibsSignal = model.define("sibs_signal", {
  id: model.id().primaryKey(),
  /** A whole number, as text: Medusa's `number` ends at 32 bits and its `float` is coarser still. */
  total: model.text(),
  last_at: model.dateTime(),
})
