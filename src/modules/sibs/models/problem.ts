import { model } from "@medusajs/framework/utils"

import { PROBLEM_KINDS, RESOLUTIONS } from "../../../domain/shared/vocabulary"

export const SibsProblem = model
  .define("sibs_problem", {
    id: model.id({ prefix: "sibsprb" }).primaryKey(),
    kind: model.enum([...PROBLEM_KINDS]),
    subject_id: model.text(),
    status: model.enum(["open", "resolved"]).default("open"),
    detail: model.json(),
    transaction_id: model.text().nullable(),
    order_id: model.text().nullable(),
    order_display_id: model.number().nullable(),
    resolution: model.enum([...RESOLUTIONS]).nullable(),
    resolved_by: model.text().nullable(),
    resolved_at: model.dateTime().nullable(),
    /** `{ entries }`: each action that a person took, with who and when. */
    log: model.json(),
  })
  .indexes([
    // A cause that cleared may come back. One that a person has dealt with stays closed.
    {
      on: ["subject_id", "kind"],
      unique: true,
      where: "resolution IS DISTINCT FROM 'cleared'",
    },
    { on: ["status", "kind", "id"] },
    { on: ["created_at"] },
    { on: ["transaction_id"] },
    { on: ["order_id"] },
    { on: ["order_display_id"] },
  ])
