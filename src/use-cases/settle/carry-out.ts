import type { Facts, LedgerFacts, Order, OrderFailure } from "../../domain/orders/facts"
import type { Plan } from "../../domain/orders/plan"
import {
  type ApplyStep,
  type CompleteStep,
  idToCome,
  isLedgerStep,
  type LedgerStep,
  type MedusaStep,
  withIds,
} from "../../domain/orders/steps"
import type { PaymentRequest } from "../../domain/shared/records"
import { readRefusal } from "../../domain/shared/refusals"
import { messageOf } from "../../domain/shared/text"
import { elapsedMs } from "../../domain/shared/time"
import type { Claimed } from "../../modules/sibs"
import type { Services } from "../services"
import { giveBack, returnCredit } from "./give-back"
import { placeOrder } from "./place-order"
import { repair } from "./repair"

/**
 * `again`: the facts have moved, or a step has moved them in ways that no plan foresees. A
 * completion is handed back, since it must run outside the cart's lock.
 */
export type RoundEnd = "done" | "again" | CompleteStep | OrderFailure

/** The real id of each thing that a step has made, by the name that the plan gave it. */
type Made = Map<string, string>

type Target = Pick<Order, "id" | "version">
/** No step of a cart's plan names an order. */
const NO_ORDER: Target = { id: "", version: 0 }

/** Takes a plan's steps in order, and decides nothing. */
export async function carryOut(
  services: Services,
  claimed: Claimed<PaymentRequest>,
  facts: Facts,
  { steps, next }: Plan
): Promise<RoundEnd> {
  const { settlements } = services.ledger
  const made: Made = new Map()
  let planned: LedgerFacts | null = facts
  let unwritten: LedgerStep[] = []

  async function commit(last?: { next: Date | null }): Promise<boolean> {
    const isWritten = await settlements.commit({
      claimed,
      planned,
      steps: unwritten,
      last,
      now: services.clock.now(),
    })
    if (unwritten.length > 0) [planned, unwritten] = [null, []]
    return isWritten
  }

  for (const step of steps) {
    const known = withIds(step, made)
    if (isLedgerStep(known)) {
      unwritten.push(known)
      continue
    }
    if (!(await commit())) return "again"
    await settlements.keep(claimed)
    const end = await changeMedusa(services, facts.order ?? NO_ORDER, known, made)
    if (end) return end
  }
  return (await commit({ next })) ? "done" : "again"
}

async function changeMedusa(
  services: Services,
  order: Target,
  step: MedusaStep,
  made: Made
): Promise<RoundEnd | void> {
  const { ledger, medusa } = services
  const orderId = order.id
  switch (step.type) {
    case "apply":
      return apply(services, order, step, made)
    case "resize_collection":
      return medusa.resizeCollection(step.id, step.amount_cents, step.is_captured)
    case "cancel_collection":
      return medusa.cancelPayments(step.payment_ids, step.id)
    case "delete_session":
      return medusa.deleteSession(step.id)
    case "reopen_session":
      return medusa.reopenSession(step.id)
    case "replace_session":
      return medusa.replaceSession(step.id)
    case "void_payment":
      return medusa.voidPayment(step.id)
    case "give_back":
      return giveBack(services, { orderId, cartId: step.cart_id })
    case "return_credit":
      return void (await returnCredit(services, step.cart_id))
    case "cancel_order":
      await medusa.cancelOrder(orderId)
      return "again"
    case "reopen_cart":
      await medusa.reopenCart(step.cart_id)
      return "again"
    case "renew_session": {
      const { request_id, method } = step.attempt
      const payment_session_id = await medusa.renewSession(step.collection_id, step.attempt)
      await ledger.requests.reviseUnplaced(request_id ?? "", { payment_session_id, method })
      return "again"
    }
    case "place_order":
      return placeOrder(services, step.attempt, step.cart_id).then(
        () => "again",
        (error: unknown) => {
          if (!readRefusal(error)) throw error
          return failureOf("placing", error)
        }
      )
    case "complete_cart":
      return step
    default:
      return repair(services, orderId, step)
  }
}

export function failureOf(of: OrderFailure["of"], error: unknown): OrderFailure {
  const refusal = readRefusal(error)
  return { of, message: messageOf(error), refusal: refusal && { code: refusal.code ?? null } }
}

async function apply(
  { ledger, medusa, clock }: Services,
  order: Target,
  step: ApplyStep,
  made: Made
): Promise<"again" | void> {
  const { attempt } = step
  const collectionId =
    step.collection_id ?? (await medusa.createCollection(order.id, step.collection_cents))
  const sessionId = step.session_id ?? (await medusa.createSession(collectionId, attempt, attempt))
  if (!(await ledger.settlements.reserve({ attempt, sessionId }))) return "again"

  made
    .set(idToCome("collection", attempt), collectionId)
    .set(idToCome("session", attempt), sessionId)
    .set(idToCome("payment", attempt), await medusa.applyPayment(order, sessionId, attempt))
  if (attempt.moved_at) ledger.counters.countSettlement(elapsedMs(attempt.moved_at, clock.now()))
}
