import { randomBytes } from "node:crypto"
import { centsLeft, findObjection, openOperation, settleOperation } from "../books/operations"
import type { Entry, Operation, Transaction } from "../books/transaction"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import type { Input } from "./inputs"
import { requireState } from "./outcomes"

// What happens to money at SIBS with no call from the store.

export function operateByHand(gateway: Gateway, input: Input<"backoffice">): Operation {
  const { id, kind, webhook, namesOriginal = false } = input
  const named = gateway.payments.get(id)
  const target = kind === "refund" ? refundableEntry(named, input.amountCents) : named
  const request = {
    kind,
    namesOriginal,
    inBackoffice: true,
    amountCents: input.amountCents ?? centsLeft(target),
    merchantTransactionId: input.merchantTransactionId ?? randomBytes(16).toString("hex"),
  }
  const objection = request.amountCents === 0 ? "E0119" : findObjection(target, request)
  if (objection) {
    const left = `${(centsLeft(target) / 100).toFixed(2)} EUR left`
    throw new Refusal(
      409,
      `${id} is ${named.transaction.state}, with ${left}, and allows no such ${kind} (${objection})`
    )
  }

  const entry = openOperation(gateway, target, request)
  settleOperation(gateway, entry, undefined, webhook)
  return entry.operation
}

export function reverse(gateway: Gateway, input: Input<"decline">): Transaction {
  const { id, code = "E0119", webhook } = input
  const { transaction, operation } = gateway.payments.get(id)
  if (operation) {
    if (operation.state !== "succeeded") throw new Refusal(409, `${id} is ${operation.state}`)
    settleOperation(gateway, { transaction, operation }, code, webhook)
  } else {
    requireState(transaction, ["paid", "authorized"])
    gateway.payments.reverse(transaction, code, webhook)
  }
  return transaction
}

/** A hold is refunded through a capture: the first that has enough left. */
function refundableEntry(named: Entry, amountCents: number = 1): Entry {
  if (named.operation) return named
  const { transaction } = named
  const captures = transaction.operations
    .filter(({ kind, state }) => kind === "capture" && state === "succeeded")
    .map((operation) => ({ transaction, operation }))
  return captures.find((capture) => centsLeft(capture) >= amountCents) ?? named
}
