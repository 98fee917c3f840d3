import { isOnOrder } from "../../domain/attempts/attempts"
import { notOnOrderYet } from "../../domain/operations/intents"
import { intentOfRecord } from "../../domain/operations/medusa-intents"
import { operationsOn } from "../../domain/operations/operations"
import { type LedgerFacts, paymentOf, type RecordKind } from "../../domain/orders/facts"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { readFacts } from "../read-facts"
import type { Services } from "../services"
import { performOperation } from "./perform-operation"

/** How Medusa names one of its payments to the provider. */
export type PaymentHandle = { token: unknown; sessionId: unknown }

/** The attempt whose money a payment of Medusa's is, once it is on the order. */
export async function findPaid(
  { ledger }: Services,
  { token, sessionId }: PaymentHandle
): Promise<{ request: PaymentRequest; ours: LedgerFacts; attempt: Attempt | undefined }> {
  const request = await ledger.requests.byToken(token)
  const ours = await ledger.settlements.read(request.id)
  const attempt = ours.attempts.find(
    (one) => isOnOrder(one) && one.payment_session_id === sessionId
  )
  return { request, ours, attempt }
}

/** Has SIBS capture or refund exactly what Medusa is recording, or throws, and Medusa drops it. */
export async function moveForMedusa(
  services: Services,
  kind: RecordKind,
  handle: PaymentHandle,
  key: string | undefined
): Promise<void> {
  const { ours, attempt } = await findPaid(services, handle)
  const facts = attempt && (await readFacts(services, ours, "full"))
  // Also when Medusa takes back a completion that failed: that money is the merchant's to return.
  if (!attempt || !facts?.order) throw notOnOrderYet()

  // Medusa passes no amount for a capture, but it has stored its record before it calls us.
  const records = paymentOf(attempt, facts.order)?.records ?? []
  const record = records.find(
    (one) => one.kind === kind && (one.id === key || one.idempotency_key === key)
  )
  if (!record) {
    throw notAllowed(
      `Medusa has no record of this ${kind}, so nothing was sent to SIBS.`,
      "record_missing",
      { operation: kind }
    )
  }

  // The record is our own, for what SIBS has done already. So nothing may be sent.
  const operations = operationsOn(attempt, facts.operations)
  if (record.operation_id) {
    const isOurs = operations.some(({ id }) => id === record.operation_id)
    if (isOurs && (await services.ledger.operations.bind(record.operation_id, record))) return
    throw notAllowed("This operation is recorded already.", "operation_recorded")
  }

  await performOperation(
    services,
    attempt,
    intentOfRecord(record, attempt, facts, services.clock.now())
  )
}

/** Releases what is still held. It never touches money that was taken. */
export async function releaseForMedusa(
  services: Services,
  handle: PaymentHandle,
  paymentId: string | undefined
): Promise<void> {
  const { attempt } = await findPaid(services, handle)
  // Medusa also calls this when it fails to write a new payment, and then names none.
  if (!attempt || attempt.payment_id !== paymentId) return
  await services.ledger.operations.queueRelease(attempt.id)
}
