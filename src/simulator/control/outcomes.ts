import { randomBytes } from "node:crypto"
import { canPay, keepCard, offeredCards } from "../books/cards"
import { settleOperation } from "../books/operations"
import { timeFromNow, type Transaction } from "../books/transaction"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import { TEST_CARDS } from "../test-values"
import type { Input } from "./inputs"

// What the shopper, the bank and the clock do to a payment.

export function approve(gateway: Gateway, input: Input<"approve">): Transaction {
  const { id, force, webhook, saveCard = false } = input
  const transaction = awaitingAnswer(gateway, id, force ? ["declined", "expired"] : [])
  const needsCard = transaction.method === "CARD" && !transaction.card
  const [offered] = needsCard && !saveCard ? offeredCards(gateway.books, transaction) : []
  if (offered) transaction.card = { ...offered }
  else if (needsCard) {
    const endsAt = new Date(Date.UTC(new Date().getUTCFullYear() + 3, 11, 31))
    keepCard(transaction, { number: TEST_CARDS.frictionless, endsAt, consents: saveCard })
  }

  if (offered && !canPay(offered)) gateway.payments.decline(transaction, "E0119", webhook)
  else gateway.payments.succeed(transaction, webhook)
  return transaction
}

export function decline(gateway: Gateway, { id, code, webhook }: Input<"decline">): Transaction {
  const transaction = gateway.payments.getTransaction(id)
  if (code && transaction.reference) requireState(transaction, ["pending", "expired", "canceled"])
  else awaitingAnswer(gateway, id)
  gateway.payments.decline(
    transaction,
    code ?? (transaction.method === "MBWAY" ? "E0500" : "E0119"),
    webhook
  )
  return transaction
}

export function timeOut(gateway: Gateway, { id, webhook }: Input<"change">): Transaction {
  const transaction = awaitingAnswer(gateway, id)
  gateway.payments.timeOut(transaction, webhook)
  return transaction
}

export function expire({ payments }: Gateway, { id, webhook }: Input<"change">): Transaction {
  const transaction = payments.getTransaction(id)
  requireState(transaction, ["created", "pending"])
  payments.change(transaction, { deadline: timeFromNow(), keptOpen: false })
  payments.catchUp(transaction, webhook)
  return transaction
}

export function challenge({ payments }: Gateway, { id }: Input<"byId">): Transaction {
  const transaction = payments.getTransaction(id)
  payments.begin(transaction, "CARD")
  return transaction
}

export function keepOpen({ payments }: Gateway, { id }: Input<"byId">): Transaction {
  const transaction = payments.getTransaction(id)
  requireState(transaction, ["created", "pending"])
  payments.change(transaction, { keptOpen: true })
  return transaction
}

export function payReference(
  { books, payments }: Gateway,
  input: Input<"payReference">
): Transaction {
  const id =
    "id" in input
      ? input.id
      : books.findByReference(input.entity, input.reference.replaceAll(" ", ""))?.id
  if (!id) throw new Refusal(404, "There is no such entity and reference")
  const transaction = payments.getTransaction(id)
  if (!transaction.reference) throw new Refusal(409, `${id} has no reference`)
  requireState(
    transaction,
    input.force ? ["pending", "expired", "canceled", "declined"] : ["pending"]
  )
  payments.succeed(transaction, input.webhook)
  return transaction
}

export function settlePendingOperation(
  gateway: Gateway,
  { id, declineCode, webhook }: Input<"settleOperation">
): Transaction {
  const { transaction, operation } = gateway.payments.get(id)
  if (operation?.state !== "pending") throw new Refusal(409, `${id} is not a pending operation`)
  settleOperation(gateway, { transaction, operation }, declineCode, webhook)
  return transaction
}

export function createForeignPayment(
  gateway: Gateway,
  input: Input<"createForeignPayment">
): Transaction {
  const { payments, config, distortions, terminals } = gateway
  const terminalId = input.terminalId ?? config.terminalId
  const method = input.method ?? "MBWAY"
  const transaction = payments.open({
    foreign: true,
    merchantTransactionId: input.merchantTransactionId ?? randomBytes(16).toString("hex"),
    terminalId,
    paymentType: "PURS",
    offeredMethods: [method],
    method,
    amountCents: input.amountCents,
    entity: method === "REFERENCE" ? terminals.credentialsOf(terminalId).multibancoEntity : null,
  })
  if (input.hiddenFromStatus) distortions.hide(transaction.id)
  if (method === "REFERENCE") payments.generateReference(transaction, "drop")
  payments.succeed(transaction, input.webhook)
  return transaction
}

/** A push or a card. An untouched card checkout counts, so that a test needs no browser. */
function awaitingAnswer(
  { payments }: Gateway,
  id: string,
  alsoFrom: Transaction["state"][] = []
): Transaction {
  const transaction = payments.getTransaction(id)
  const method =
    transaction.method ?? transaction.offeredMethods.find((offered) => offered === "CARD")
  if (method === "REFERENCE") throw new Refusal(409, `${id} is a reference: use payReference`)
  if (!method) throw new Refusal(409, `${id} has no push to answer and offers no card`)
  requireState(transaction, ["created", "pending", "timeout", ...alsoFrom])
  transaction.method = method
  return transaction
}

export function requireState({ id, state }: Transaction, allowed: Transaction["state"][]): void {
  if (!allowed.includes(state)) throw new Refusal(409, `${id} is already ${state}`)
}
