import type { MedusaContainer } from "@medusajs/framework/types"

import type { Method } from "../../domain/vocabulary"
import { resolveSibs } from "../../modules/sibs"
import { type Claimed, requestQueue } from "../../modules/sibs/ledger/queue"
import {
  isUnderReview,
  paysOrder,
  requestByToken,
  triesOf,
} from "../../modules/sibs/ledger/requests"
import {
  type Db,
  one,
  type RequestRow,
  requests,
  type TransactionRow,
} from "../../modules/sibs/ledger/rows"
import { findOrder, findPlacement, findStanding } from "../../modules/sibs/medusa/orders"
import { notAllowed, phoneOrRefuse, startRefusal } from "../../modules/sibs/refusals"
import { payableAccount } from "../../domain/readiness"
import { type Choice, type NewTry, recordTry, sendTry } from "../../modules/sibs/tries/start-try"
import { cardHolderOf } from "./card-holder"
import { MAX_RETRIES, offeredMethods } from "./offer"

export type RetrySibsPaymentInput = {
  /** The payment session's `sibs_token`. */
  token: string
  /** The last try's method and phone are the defaults. */
  method?: Method
  phone?: string
  /** The merchant has no limit, can reopen an order that gave up, and can replace a reference. */
  by: "shopper" | "admin"
}

export async function startAnotherTry(
  container: MedusaContainer,
  input: RetrySibsPaymentInput
): Promise<void> {
  const { db, gateway, settings, waker } = resolveSibs(container)
  const request = await requestByToken(db, input.token)
  const tries = await triesOf(db, request.id)
  await refuseUnlessPayable(db, request, tries, input.by)

  const order = request.order_id ? await findOrder(container, request.order_id) : null
  const placement = await findPlacement(container, request.payment_session_id)
  const standing = order && (await findStanding(container, order.id))
  const owesMoney = standing && standing.outstanding_cents > 0 && placement?.collection_cents
  if (!order || order.is_canceled || !placement || !owesMoney) throw notPayable()

  const config = await settings.current()
  const shown = tries.find(({ id }) => id === request.current_transaction_id)
  const method = input.method ?? shown?.method ?? request.method
  if (!(await offeredMethods(container, request, order, config.values)).includes(method)) {
    throw notAllowed("This payment method is not available for this order.", "method_unavailable")
  }
  const choice: Choice =
    method === "card"
      ? { method, customer: await cardHolderOf(container, order.id) }
      : method === "mbway"
        ? { method, phone: phoneFor(input, request, tries) }
        : { method }

  const attempt = await recordUnlessLive(db, input.by, {
    request,
    choice,
    // The collection follows an edit of the order, which the session does not.
    amountCents: placement.collection_cents,
    accountId: payableAccount(config, method === "multibanco").id,
    values: config.values,
  })
  if (!attempt) return

  const start = { db, gateway, cause: input.by, description: `#${order.display_id}` }
  const refusal = await sendTry(start, attempt, choice)
  await requestQueue.wake(db, [request.id])
  waker.wake()
  if (refusal) throw startRefusal(refusal)
}

/** Null where the same try is still live: it goes back on show, so a double click pays once. */
function recordUnlessLive(
  db: Db,
  by: RetrySibsPaymentInput["by"],
  wanted: NewTry
): Promise<Claimed<TransactionRow> | null> {
  const { id } = wanted.request
  return db.transaction(async (trx) => {
    const request = await one(requests(trx).where({ id }).forUpdate())
    const tries = await triesOf(trx, id)
    await refuseUnlessPayable(trx, request, tries, by)
    const retries = request.retries + (by === "shopper" ? 1 : 0)
    await requests(trx).where({ id }).update({ state: "open", retries })

    const live = tries.findLast((attempt) => isSameAndLive(attempt, wanted))
    const isReplaced = by === "admin" && live?.reference
    if (!live || isReplaced) return recordTry(trx, wanted)
    await requests(trx).where({ id }).update({ current_transaction_id: live.id })
    return null
  })
}

function isSameAndLive(attempt: TransactionRow, { choice, amountCents }: NewTry): boolean {
  return (
    attempt.state === "pending" &&
    attempt.deadline > new Date() &&
    attempt.method === choice.method &&
    attempt.amount_cents === amountCents &&
    (choice.method !== "mbway" || attempt.phone === choice.phone)
  )
}

async function refuseUnlessPayable(
  db: Db,
  request: RequestRow,
  tries: TransactionRow[],
  by: RetrySibsPaymentInput["by"]
): Promise<void> {
  const isOpen = request.state === "open" || (request.state === "closed" && by === "admin")
  const isPaid = tries.some(paysOrder)
  if (!isOpen || isPaid || request.payment_id || (await isUnderReview(db, tries))) {
    throw notPayable()
  }

  if (by === "shopper" && request.retries >= MAX_RETRIES) {
    const message = `An order allows ${MAX_RETRIES} tries, and they are used up. Contact the shop.`
    throw notAllowed(message, "too_many_tries")
  }
}

function phoneFor(
  input: RetrySibsPaymentInput,
  request: RequestRow,
  tries: TransactionRow[]
): string {
  const last = tries.findLast((attempt) => attempt.phone)?.phone ?? request.phone
  const phone = phoneOrRefuse(input.phone) ?? last
  if (!phone) {
    throw notAllowed("Enter the mobile number that you use with MB WAY.", "phone_required")
  }
  return phone
}

function notPayable(): Error {
  return notAllowed("This order is not waiting for a payment.", "not_payable")
}
