import type { PaymentDTO, PaymentSessionDTO } from "@medusajs/framework/types"
import { Modules, PaymentCollectionStatus } from "@medusajs/framework/utils"

import { formatCents, toCents, toEuros } from "../../domain/money"
import type { TransactionRow } from "../../modules/sibs/ledger/rows"
import type { Books } from "../../modules/sibs/medusa/books"
import type { SettlementContext } from "../../modules/sibs/provider/authorize"
import type { Settling } from "./context"

/**
 * Leaves the rows that `processPaymentWorkflow` leaves, in far fewer statements; a test compares
 * the two. Each step is skipped if it is done, so a second run finishes what a crash left.
 */
export async function applyPayment(
  settling: Settling,
  attempt: TransactionRow,
  { session, entries }: Books
): Promise<PaymentDTO> {
  const payment = session.payment
    ? await finishPayment(settling, attempt, session.payment.id)
    : await createPayment(settling, attempt, session)
  if (attempt.outcome !== "taken") return payment

  const captures = payment.captures ?? []
  const capturedCents = captures.reduce((total, capture) => total + toCents(capture.amount), 0)
  if (capturedCents !== attempt.amount_cents) {
    const taken = formatCents(attempt.amount_cents)
    throw new Error(`Medusa shows ${formatCents(capturedCents)} captured, but SIBS took ${taken}.`)
  }

  for (const capture of captures) {
    if (entries.some((entry) => entry.reference_id === capture.id)) continue
    await settling.container.resolve(Modules.ORDER).addOrderTransactions({
      order_id: settling.order.id,
      amount: capture.raw_amount ?? capture.amount,
      currency_code: payment.currency_code,
      reference: "capture",
      reference_id: capture.id,
    })
  }
  return payment
}

async function createPayment(
  { container }: Settling,
  attempt: TransactionRow,
  session: PaymentSessionDTO
): Promise<PaymentDTO> {
  const payments = container.resolve(Modules.PAYMENT)
  // Medusa records the session's amount, which is stale if the order was edited.
  if (toCents(session.amount) !== attempt.amount_cents) {
    const { id, data, currency_code } = session
    const amount = toEuros(attempt.amount_cents)
    await payments.updatePaymentSession({ id, data, currency_code, amount })
  }

  const context: SettlementContext = { sibs_transaction_id: attempt.id }
  const payment = await payments.authorizePaymentSession(session.id, context)
  if (!payment) throw new Error("Medusa left the payment session pending.")
  return payment
}

/** Medusa writes the payment and its collection's totals separately, and we crashed after the first. */
async function finishPayment(
  { container }: Settling,
  attempt: TransactionRow,
  paymentId: string
): Promise<PaymentDTO> {
  const payments = container.resolve(Modules.PAYMENT)
  if (attempt.outcome === "taken") {
    return payments.capturePayment({ payment_id: paymentId, is_captured: true })
  }

  const payment = await payments.retrievePayment(paymentId, { relations: ["payment_collection"] })
  if (payment.payment_collection?.status === "awaiting") {
    const totals = { status: PaymentCollectionStatus.AUTHORIZED, authorized_amount: payment.amount }
    await payments.updatePaymentCollections(payment.payment_collection_id, totals)
  }
  return payment
}
