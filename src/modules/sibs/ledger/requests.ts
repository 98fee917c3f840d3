import { randomBytes } from "node:crypto"

import { MedusaError } from "@medusajs/framework/utils"

import { hasMoney } from "../../../domain/states"
import { after, HOUR } from "../../../domain/time"
import { newId } from "./ids"
import { claimsMoney } from "./notifications"
import { openProblems } from "./problems"
import {
  type Db,
  notifications,
  one,
  type RequestRow,
  requests,
  type TransactionRow,
  transactions,
} from "./rows"

const TOKEN = /^[\w-]{32}$/

export const WITHOUT_ORDER = { state: "draft", order_id: null, order_display_id: null } as const

export type Draft = Pick<RequestRow, "payment_session_id" | "method" | "phone" | "amount_cents">

export function createDraft(db: Db, draft: Draft): Promise<RequestRow> {
  return one(
    requests(db)
      .insert({
        ...draft,
        id: newId("sibsreq"),
        token: randomBytes(24).toString("base64url"),
        // One look, in case a crash places the order and never tells the provider.
        due_at: after(new Date(), HOUR),
        urgent: false,
      })
      .returning("*")
  )
}

export async function findRequestByToken(db: Db, token: unknown): Promise<RequestRow | null> {
  if (typeof token !== "string" || !TOKEN.test(token)) return null
  return (await requests(db).where({ token }).first()) ?? null
}

/** The same error for every token that is not ours, so that guessing teaches nothing. */
export async function requestByToken(db: Db, token: unknown): Promise<RequestRow> {
  const request = await findRequestByToken(db, token)
  if (!request) throw new MedusaError(MedusaError.Types.NOT_FOUND, "Payment not found.")
  return request
}

export function triesOf(db: Db, requestId: string): ReturnType<typeof transactions> {
  return transactions(db).where({ request_id: requestId }).orderBy("id")
}

/** Money that is on the order or on its way there, as opposed to set aside as a problem. */
export function paysOrder(attempt: TransactionRow): boolean {
  return hasMoney(attempt.state) && attempt.destination !== "problem"
}

export function isOnOrder(attempt: TransactionRow): boolean {
  return attempt.destination === "order"
}

/** Whether SIBS may have this order's money, though we could not take it as payment. */
export async function isUnderReview(db: Db, tries: readonly TransactionRow[]): Promise<boolean> {
  const problem = await openProblems(db)
    .whereIn(
      "subject_id",
      tries.map((attempt) => attempt.id)
    )
    .whereIn("kind", ["amount_mismatch", "status_conflict"])
    .first("id")
  return problem !== undefined
}

/** Whether a notification reports money for this order that Status has yet to confirm. */
export async function isMoneyClaimed(db: Db, tries: readonly TransactionRow[]): Promise<boolean> {
  const ids = tries.map((attempt) => attempt.id)
  return claimsMoney(await notifications(db).whereIn("transaction_id", ids))
}
