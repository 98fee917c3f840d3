import { sumCents } from "../../domain/money"
import { availableParts } from "../../domain/operations"
import type { OperationKind } from "../../domain/vocabulary"
import type { SibsModuleService } from "../../modules/sibs"
import { isOnOrder } from "../../modules/sibs/ledger/requests"
import { type ProblemRow, type TransactionRow, transactions } from "../../modules/sibs/ledger/rows"
import { lockTransaction, operationsOf } from "../../modules/sibs/ledger/transactions"
import { performOperation } from "../../modules/sibs/operations/send-operation"
import { notAllowed } from "../../modules/sibs/refusals"

/** Refunds stray money, or releases it where it is only held. */
export async function refundStray(
  sibs: SibsModuleService,
  problem: ProblemRow,
  actorId: string
): Promise<void> {
  const transaction = await sibs.db.transaction(async (trx) => {
    const locked = await lockTransaction(trx, problem.transaction_id ?? "")
    refuseUnlessStray(locked)
    // From here on, no worker puts it on an order.
    await transactions(trx).where({ id: locked.id }).update({ destination: "problem" })
    return locked
  })
  const kind = transaction.outcome === "held" ? "cancellation" : "refund"
  await sendBack(sibs, problem, actorId, {
    transaction,
    kind,
    cents: transaction.received_cents ?? 0,
  })
}

/** Sends a refund or a release again that SIBS refused. */
export async function repeatRefusal(
  sibs: SibsModuleService,
  problem: ProblemRow,
  transaction: TransactionRow,
  actorId: string
): Promise<void> {
  const { operation: kind = "refund", amount_cents = 0 } = problem.detail
  const known = await operationsOf(sibs.db, transaction.id)
  const leftCents = sumCents(availableParts(kind, transaction, known))
  // With nothing left, the whole amount is asked for, and the refusal says why it cannot go.
  const cents = Math.min(amount_cents, leftCents) || amount_cents
  await sendBack(sibs, problem, actorId, { transaction, kind, cents })
}

export function refuseUnlessStray(transaction: TransactionRow): void {
  if (isOnOrder(transaction)) throw notAllowed("This money is on an order already.")
  if (transaction.received_cents === null) {
    throw notAllowed("SIBS' Status API has not confirmed this money. Check the payment first.")
  }
  if (transaction.received_currency !== "EUR") {
    throw notAllowed(
      "This money is not in euros. Return it in SIBS' Backoffice, then dismiss this."
    )
  }
}

function sendBack(
  sibs: SibsModuleService,
  problem: ProblemRow,
  actorId: string,
  { transaction, kind, cents }: { transaction: TransactionRow; kind: OperationKind; cents: number }
): Promise<void> {
  const asked = { requestedBy: actorId, problemId: problem.id }
  return performOperation(sibs, { transactionId: transaction.id, kind, cents, ...asked })
}
