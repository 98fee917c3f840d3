import { isLive, isOnOrder } from "../../domain/attempts/attempts"
import { figuresOf, operationsOn } from "../../domain/operations/operations"
import { isWithdrawable } from "../../domain/orders/expiry"
import { toEuros } from "../../domain/shared/money"
import type { Attempt } from "../../domain/shared/records"
import type {
  SibsOrderPayment,
  SibsOrderPaymentResponse,
  SibsOrderStanding,
  SibsUnpaidOrderListResponse,
} from "../../types/orders"
import { whyNoEmail } from "../emails/resend-request"
import { listChargeable } from "../saved-methods/list-methods"
import type { Services } from "../services"
import { readOwing } from "../start/ask-for-payment"
import { readOffer } from "../start/offer"
import { viewPayment } from "../start/view-payment"
import { search } from "./search"

const MOST_ORDERS = 10_000

type UnpaidQuery = { shipped?: boolean; offset: number; limit: number }

/** What the order's widget shows: the request with this token, or else the order's latest. */
export async function viewOrder(
  services: Services,
  orderId: string,
  token?: string
): Promise<SibsOrderPaymentResponse> {
  const shown = token ?? (await services.ledger.requests.findByOrder(orderId))?.token
  return {
    payment: shown ? await viewWithoutCardForm(services, shown) : null,
    order: await readStanding(services, orderId),
  }
}

async function viewWithoutCardForm(services: Services, token: string): Promise<SibsOrderPayment> {
  const payment = await viewPayment(services, token)
  if (!payment.attempt) return { ...payment, start_error: null }
  const { card_form: _cardForm, ...attempt } = payment.attempt
  return { ...payment, attempt, start_error: await readStartError(services, token, attempt) }
}

/** A call with no clear answer refuses nothing, so only the attempt's timeline tells of it. */
async function readStartError(
  services: Services,
  token: string,
  shown: Pick<Attempt, "state">
): Promise<string | null> {
  const { requests, attempts, reports, settings } = services.ledger
  const { current_transaction_id } = await requests.byToken(token)
  const current = current_transaction_id ? await attempts.get(current_transaction_id) : null
  if (!current || current.started_at || current.state !== shown.state) return null

  const { timeline } = (await reports.retrieveAttempt(await settings.current(), current.id))
    .transaction
  return timeline.flatMap((entry) => (entry.type === "call" && entry.error) || []).at(-1) ?? null
}

async function readStanding(
  services: Services,
  orderId: string
): Promise<SibsOrderStanding | null> {
  const owing = await readOwing(services, orderId)
  if (!owing) return null
  const { order, ours, owed } = owing
  const manual = await services.medusa.listManualPayments(order.collections.map(({ id }) => id))
  const stands = order.status !== "canceled"
  const can_request = stands && order.currency_code === "eur" && owed > 0
  const offer = can_request ? await readOffer(services, "order", orderId) : null

  return {
    outstanding_amount: toEuros(stands ? Math.max(0, owed) : 0),
    can_request,
    can_withdraw: ours?.requests.some(isWithdrawable) ?? false,
    can_email: can_request && !(await whyNoEmail(services, orderId)),
    methods: offer?.methods ?? [],
    payment_methods: offer ? await listChargeable(services, offer.payer) : [],
    held: (ours?.attempts ?? []).filter(isOnOrder).flatMap((attempt) => {
      const cents = figuresOf(attempt, operationsOn(attempt, ours?.operations ?? [])).held
      return cents > 0 ? { id: attempt.id, amount: toEuros(cents) } : []
    }),
    paid_elsewhere: manual.map(({ cents, ...payment }) => ({ ...payment, amount: toEuros(cents) })),
    payable_references: (ours?.attempts ?? []).flatMap((attempt) => {
      const { entity, reference, amount_cents } = attempt
      const isUnwanted = operationsOn(attempt, ours?.operations ?? []).length > 0
      return isLive(attempt) && isUnwanted && reference
        ? { entity, reference, amount: toEuros(amount_cents) }
        : []
    }),
  }
}

/** The orders that SIBS was asked to collect and that are not paid in full, newest first. */
export async function listUnpaidOrders(
  services: Services,
  { q, ...query }: UnpaidQuery & { q?: string }
): Promise<SibsUnpaidOrderListResponse> {
  const { requests, reports } = services.ledger
  const unpaid = await requests.listUnpaidOrderIds(MOST_ORDERS)
  // The route is only for roles that may read orders.
  const { page } = await search(services, { mayReadOrders: true }, q, async (matches) => {
    const found = q ? new Set(await reports.searchOrders({ q, matches })) : null
    return readUnpaid(services, found ? unpaid.filter((id) => found.has(id)) : unpaid, query)
  })
  return { ...page, count_capped: unpaid.length === MOST_ORDERS }
}

async function readUnpaid(
  { ledger, medusa }: Services,
  ids: string[],
  { shipped, offset, limit }: UnpaidQuery
): Promise<Omit<SibsUnpaidOrderListResponse, "count_capped">> {
  const isShipped = new Map(
    (await medusa.listUncancelledOrders(ids)).map(({ id, is_fulfilled }) => [id, is_fulfilled])
  )
  const matching = ids.filter(
    (id) => isShipped.has(id) && (shipped ?? isShipped.get(id)) === isShipped.get(id)
  )

  const page = matching.slice(offset, offset + limit)
  const [debts, buyers, asked] = await Promise.all([
    medusa.listDebts(page),
    medusa.readBuyers("order", page).then((found) => new Map(found)),
    ledger.reports.readOpenRequests(page),
  ])
  const orders = page
    .flatMap((id) => debts.find((debt) => debt.id === id && debt.unpaid_cents > 0) ?? [])
    .map(({ id, display_id, number, status, unpaid_cents }) => ({
      order_id: id,
      order_display_id: display_id,
      order_number: number,
      order_is_draft: status === "draft",
      buyer: buyers.get(id) ?? null,
      entity: asked.get(id)?.entity ?? null,
      reference: asked.get(id)?.reference ?? null,
      expires_at: asked.get(id)?.deadline?.toISOString() ?? null,
      outstanding_amount: toEuros(unpaid_cents),
      shipped: isShipped.get(id) ?? false,
    }))
  // One that was paid a moment ago is still marked, until a worker has seen it.
  const count = matching.length - (page.length - orders.length)
  return { orders, count, offset, limit }
}
