import type { MedusaContainer, PaymentDTO } from "@medusajs/framework/types"
import { Modules, PaymentCollectionStatus } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import {
  capturePaymentWorkflow,
  createOrderPaymentCollectionWorkflow,
} from "@medusajs/medusa/core-flows"

import type { Order } from "../domain/orders/facts"
import { formatCents, toCents, toEuros } from "../domain/shared/money"
import type { Attempt } from "../domain/shared/records"
import { MANUAL_PROVIDER_ID, type Method, providerIdOf } from "../domain/shared/vocabulary"
import { batchedRead } from "../utils/batched"
import { enterCapture, paymentsUnderWay } from "./entries"
import { centsSchema, queryRows } from "./query"

/** What our own settlement passes to the provider. No route passes a context on. */
export type SettlementContext = { sibs_transaction_id: string }

function contextOf({ id }: Pick<Attempt, "id">): SettlementContext {
  return { sibs_transaction_id: id }
}

export async function createCollection(
  container: MedusaContainer,
  orderId: string,
  cents: number
): Promise<string> {
  const input = { order_id: orderId, amount: toEuros(cents) }
  const [collection] = (await createOrderPaymentCollectionWorkflow(container).run({ input })).result
  if (!collection) throw new Error("Medusa made no payment collection.")
  return collection.id
}

/** For money that SIBS has already, give its attempt. Otherwise the provider makes a new request. */
export async function createSession(
  container: MedusaContainer,
  collectionId: string,
  { method, amount_cents }: { method: Method; amount_cents: number },
  paidBy?: Pick<Attempt, "id">
): Promise<string> {
  const session = await container.resolve(Modules.PAYMENT).createPaymentSession(collectionId, {
    provider_id: providerIdOf(method),
    amount: toEuros(amount_cents),
    currency_code: "eur",
    data: {},
    context: paidBy && { idempotency_key: paidBy.id, ...contextOf(paidBy) },
  })
  return session.id
}

const readSession = batchedRead((container: MedusaContainer, id) =>
  container.resolve(Modules.PAYMENT).listPaymentSessions(
    { id },
    {
      select: ["id", "data", "currency_code", "amount", "raw_amount", "payment.id"],
      relations: ["payment"],
    }
  )
)

/**
 * Leaves the rows that `processPaymentWorkflow` leaves, in far fewer statements; a test compares
 * the two. What is done is skipped, so a second run finishes what a crash left. Gives the payment's id.
 */
export async function applyPayment(
  container: MedusaContainer,
  order: Pick<Order, "id" | "version">,
  sessionId: string,
  attempt: Attempt
): Promise<string> {
  const payments = container.resolve(Modules.PAYMENT)
  const session = await readSession(container, sessionId)
  if (!session) throw new Error("Medusa has just deleted the payment session.")

  // Medusa records the session's amount, which is stale if what is owed has changed.
  if (!session.payment && toCents(session.amount) !== attempt.amount_cents) {
    const { id, data, currency_code } = session
    await payments.updatePaymentSession({
      id,
      data,
      currency_code,
      amount: toEuros(attempt.amount_cents),
    })
  }
  const payment = session.payment
    ? await finishPayment(container, attempt, session.payment.id)
    : await paymentsUnderWay.expect(payments.authorizePaymentSession(sessionId, contextOf(attempt)))
  if (!payment) throw new Error("Medusa left the payment session pending.")
  if (attempt.outcome !== "taken") return payment.id

  const captures = payment.captures ?? []
  const capturedCents = captures.reduce((total, capture) => total + toCents(capture.amount), 0)
  if (capturedCents !== attempt.amount_cents) {
    throw new Error(
      `Medusa shows ${formatCents(capturedCents)} captured, but SIBS took ${formatCents(attempt.amount_cents)}.`
    )
  }

  for (const capture of captures) {
    await enterCapture(container, { order, capture, mayBeEntered: Boolean(session.payment) })
  }
  return payment.id
}

/** Medusa writes the payment and its collection's totals separately, and we may have crashed between. */
async function finishPayment(
  container: MedusaContainer,
  attempt: Attempt,
  paymentId: string
): Promise<PaymentDTO> {
  const payments = container.resolve(Modules.PAYMENT)
  if (attempt.outcome === "taken") {
    return payments.capturePayment({ payment_id: paymentId, is_captured: true })
  }

  const payment = await payments.retrievePayment(paymentId, { relations: ["payment_collection"] })
  if (["not_paid", "awaiting"].includes(payment.payment_collection?.status ?? "")) {
    const totals = { status: PaymentCollectionStatus.AUTHORIZED, authorized_amount: payment.amount }
    await payments.updatePaymentCollections(payment.payment_collection_id, totals)
  }
  return payment
}

export async function resizeCollection(
  container: MedusaContainer,
  id: string,
  cents: number,
  isCaptured?: boolean
): Promise<void> {
  const status = isCaptured ? PaymentCollectionStatus.COMPLETED : PaymentCollectionStatus.AUTHORIZED
  const change = { amount: toEuros(cents), ...(isCaptured !== undefined && { status }) }
  const payments = container.resolve(Modules.PAYMENT)
  if (isCaptured) await payments.completePaymentCollections(id)
  await payments.updatePaymentCollections(id, change)
}

export async function cancelPayments(
  container: MedusaContainer,
  paymentIds: string[],
  collectionId: string | null
): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  // The collection first: a cancelled payment is how we know that both are done.
  if (collectionId) {
    await payments.updatePaymentCollections(collectionId, {
      status: PaymentCollectionStatus.CANCELED,
    })
  }
  for (const id of paymentIds) await payments.cancelPayment(id)
}

export async function deleteSession(container: MedusaContainer, id: string): Promise<void> {
  await container.resolve(Modules.PAYMENT).deletePaymentSession(id)
}

export async function reopenSession(container: MedusaContainer, id: string): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const { data, amount, currency_code } = await payments.retrievePaymentSession(id)
  await payments.updatePaymentSession({ id, data, amount, currency_code, status: "pending" })
}

/** Leaves a cart's collection with one session, for money that SIBS has. Gives its id. */
export async function renewSession(
  container: MedusaContainer,
  payment_collection_id: string,
  attempt: Attempt
): Promise<string> {
  const payments = container.resolve(Modules.PAYMENT)
  const sessions = await payments.listPaymentSessions({ payment_collection_id })
  for (const { id } of sessions) await payments.deletePaymentSession(id)
  await resizeCollection(container, payment_collection_id, attempt.amount_cents)
  return createSession(container, payment_collection_id, attempt, attempt)
}

/** As Medusa does after a failed completion, but without the refund. */
export async function replaceSession(container: MedusaContainer, id: string): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const { payment_collection_id, provider_id, amount, currency_code, data } =
    await payments.retrievePaymentSession(id)
  await payments.deletePaymentSession(id)
  await payments.createPaymentSession(payment_collection_id, {
    provider_id,
    amount,
    currency_code,
    data,
  })
}

const manualPaymentSchema = z.object({
  id: z.string(),
  amount: centsSchema,
  payment_session: z
    .object({ metadata: z.object({ note: z.unknown() }).partial().nullish() })
    .nullish(),
})

/** The order's payments that `recordManualPayment` made, each with its note. */
export async function listManualPayments(
  container: MedusaContainer,
  collectionIds: string[]
): Promise<{ id: string; cents: number; note: string }[]> {
  if (collectionIds.length === 0) return []
  const query = {
    entity: "payment",
    fields: ["id", "amount", "payment_session.metadata"],
    filters: { payment_collection_id: collectionIds, provider_id: MANUAL_PROVIDER_ID },
  }
  const rows = await queryRows(container, query, manualPaymentSchema)
  return rows.flatMap(({ id, amount, payment_session }) => {
    const note = payment_session?.metadata?.note
    return typeof note === "string" ? { id, cents: amount, note } : []
  })
}

/** What Medusa's "Mark as paid" does, which takes only a collection that nobody has tried to pay. */
export async function recordManualPayment(
  container: MedusaContainer,
  collectionId: string,
  { cents, note, by }: { cents: number; note: string; by: string }
): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const session = await payments.createPaymentSession(collectionId, {
    provider_id: MANUAL_PROVIDER_ID,
    amount: toEuros(cents),
    currency_code: "eur",
    data: {},
    metadata: { note },
  })
  const payment = await payments.authorizePaymentSession(session.id, {})
  if (!payment) throw new Error("Medusa's manual provider left the payment pending.")
  await capturePaymentWorkflow(container).run({
    input: { payment_id: payment.id, captured_by: by },
  })
}
