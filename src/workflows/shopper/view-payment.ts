import type { MedusaContainer } from "@medusajs/framework/types"

import { toEuros } from "../../domain/money"
import { maskPhone } from "../../domain/phone"
import { FASTEST_POLL_MS } from "../../domain/schedule"
import { isUndecided } from "../../domain/states"
import { after } from "../../domain/time"
import { resolveSibs, type SibsModuleService } from "../../modules/sibs"
import { requestQueue } from "../../modules/sibs/ledger/queue"
import {
  isOnOrder,
  isUnderReview,
  paysOrder,
  requestByToken,
  triesOf,
} from "../../modules/sibs/ledger/requests"
import { type RequestRow, type TransactionRow, transactions } from "../../modules/sibs/ledger/rows"
import { findOrder } from "../../modules/sibs/medusa/orders"
import { widgetOriginOf } from "../../domain/hosts"
import type { SibsCardForm, SibsShopperAttempt, SibsShopperPayment } from "../../types/shopper"
import { endOfWindow } from "../order/give-up"
import { MAX_RETRIES, offeredMethods } from "./offer"

type Status = SibsShopperPayment["status"]

/** What the holder of a token may see. Looking also brings the next Status check forward. */
export async function viewPayment(
  container: MedusaContainer,
  token: string
): Promise<SibsShopperPayment> {
  const sibs = resolveSibs(container)
  const { db, settings } = sibs
  const request = await requestByToken(db, token)
  const tries = await triesOf(db, request.id)
  const { values } = await settings.current()
  await hurryChecks(sibs, request, tries)

  const shown = shownTry(request, tries)
  const order =
    request.state === "open" && request.order_id
      ? await findOrder(container, request.order_id)
      : null
  const status = order?.is_canceled ? "closed" : await statusOf(sibs, request, tries, shown)
  const canTry = order && (status === "pending" || status === "requires_action")

  return {
    status,
    order_id: request.order_id,
    order_display_id: request.order_display_id,
    amount: toEuros(shown?.amount_cents ?? request.amount_cents),
    currency_code: "eur",
    method: shown?.method ?? request.method,
    attempt: shown ? await attemptOf(sibs, shown, status) : null,
    methods:
      canTry && request.retries < MAX_RETRIES
        ? await offeredMethods(container, request, order, values)
        : [],
    retries_left: Math.max(0, MAX_RETRIES - request.retries),
    retry_until: canTry
      ? (endOfWindow(request, tries, values.retry_window_minutes)?.toISOString() ?? null)
      : null,
    pay_url: await settings.payUrl(request.token),
    return_url: returnUrlOf(values.return_url, request.order_id),
  }
}

function shownTry(request: RequestRow, tries: TransactionRow[]): TransactionRow | undefined {
  if (request.state === "draft") return undefined
  return tries.find(isOnOrder) ?? tries.find(({ id }) => id === request.current_transaction_id)
}

async function statusOf(
  { db }: SibsModuleService,
  request: RequestRow,
  tries: TransactionRow[],
  shown: TransactionRow | undefined
): Promise<Status> {
  if (request.state === "draft") return "preparing"
  if (request.state === "settled") {
    return shown?.state === "paid" || shown?.state === "authorized" ? shown.state : "closed"
  }
  if (request.state === "closed") return "closed"

  // Money that is on its way to the order: the shopper must not be asked to pay again.
  if (tries.some(paysOrder)) {
    return "pending"
  }
  if (await isUnderReview(db, tries)) return "review"
  return shown?.state === "pending" ? "pending" : "requires_action"
}

/** However often it is called, a try is asked about no faster than the schedule's fastest rate. */
async function hurryChecks(
  { db, waker }: SibsModuleService,
  request: RequestRow,
  tries: TransactionRow[]
): Promise<void> {
  const now = new Date()
  const rested = after(now, -FASTEST_POLL_MS)
  if (request.state === "draft" && request.updated_at <= rested) {
    await requestQueue.wake(db, [request.id], { urgent: false, updated_at: now })
  }

  for (const { id, state, answered_at, due_at, failures } of tries) {
    const isRested = answered_at !== null && answered_at <= rested && failures === 0
    if (!isUndecided(state) || !isRested || (due_at && due_at <= now)) continue
    await transactions(db)
      .where({ id, lease_id: null, failures: 0 })
      .where("answered_at", "<=", rested)
      .update({ due_at: db.fn.now(), urgent: true, woken_by: "shopper" })
    waker.wake()
  }
}

async function attemptOf(
  sibs: SibsModuleService,
  attempt: TransactionRow,
  status: Status
): Promise<SibsShopperAttempt> {
  return {
    method: attempt.method,
    state: attempt.state,
    reason: attempt.reason,
    amount: toEuros(attempt.amount_cents),
    expires_at: attempt.deadline.toISOString(),
    masked_phone: attempt.phone && maskPhone(attempt.phone),
    entity: attempt.reference && attempt.entity,
    reference: attempt.reference,
    card_form: status === "pending" ? await cardFormOf(sibs, attempt) : null,
  }
}

async function cardFormOf(
  { settings, gateway }: SibsModuleService,
  { account_id, spg_transaction_id, form_context, form_signature }: TransactionRow
): Promise<SibsCardForm | null> {
  if (!spg_transaction_id || !form_context || !form_signature) return null
  const { values, profiles } = await settings.current()
  const { root_url } = await gateway.account(account_id)
  const origin =
    (profiles[0].account?.id === account_id && values.widget_url) || widgetOriginOf(root_url)
  const script_url = `${origin}/assets/js/widget.js?id=${encodeURIComponent(spg_transaction_id)}`
  return { script_url, form_context, signature: form_signature }
}

function returnUrlOf(returnUrl: string | null, orderId: string | null): string | null {
  if (!returnUrl || !orderId) return returnUrl
  const url = new URL(returnUrl)
  url.searchParams.set("order_id", orderId)
  return url.href
}
