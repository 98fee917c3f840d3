import { model } from "@medusajs/framework/utils"

/** The columns by which a row says that work is owed on it, and who is doing that work. */
export const queueFields = {
  due_at: model.dateTime().nullable(),
  /** Urgent rows have workers of their own, so a backlog of routine ones cannot delay them. */
  urgent: model.boolean().default(true),
  lease_id: model.text().nullable(),
  leased_until: model.dateTime().nullable(),
  /** Set when the row is woken during a lease, so that the worker's release leaves it due. */
  rerun: model.boolean().default(false),
  failures: model.number().default(0),
  last_error: model.text().nullable(),
}
