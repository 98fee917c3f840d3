import { model } from "@medusajs/framework/utils"

import { LOOKUP_RESULTS } from "../../../domain/attempts/lookups"

/** One id of a lookup, and what Status said of it. */
export const SibsLookupEntry = model
  .define("sibs_lookup_entry", {
    id: model.id({ prefix: "sibslke" }).primaryKey(),
    lookup_id: model.text(),
    /** Holds the merchant id for as long as SIBS' is not known. */
    spg_transaction_id: model.text(),
    merchant_transaction_id: model.text().nullable(),
    result: model.enum([...LOOKUP_RESULTS]).default("waiting"),
    subject: model.enum(["payment", "operation"]).nullable(),
    sibs_status: model.text().nullable(),
    amount_cents: model.number().nullable(),
    transaction_id: model.text().nullable(),
    is_deferred: model.boolean().default(false),
    failures: model.number().default(0),
    last_error: model.text().nullable(),
  })
  .indexes([
    { on: ["lookup_id", "result"] },
    {
      name: "IDX_sibs_lookup_entry_waiting",
      on: ["lookup_id", "is_deferred", "failures", "id"],
      where: "result = 'waiting'",
    },
  ])
