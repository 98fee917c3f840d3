import { model } from "@medusajs/framework/utils"

/** An admin's action that must not be carried out twice. Only digests of the request are kept. */
export const SibsIdempotencyKey = model.define("sibs_idempotency_key", {
  /** A digest of the key. */
  id: model.id().primaryKey(),
  request_digest: model.text(),
  /** `unknown`: it failed, and may have acted. A crash leaves `running`. */
  state: model.enum(["running", "done", "unknown"]),
  /** The attempt or request that it made, where the reply shows one. */
  result_id: model.text().nullable(),
  expires_at: model.dateTime(),
})
