import { randomBytes } from "node:crypto"
import { Refusal } from "../refusal"
import type { WebhookMode } from "../webhook-mode"
import type { Bank } from "./bank"
import {
  newTransactionId,
  timeFromNow,
  type Entry,
  type PaymentMethod,
  type Transaction,
} from "./transaction"

type Opening = Pick<
  Transaction,
  "merchantTransactionId" | "paymentType" | "offeredMethods" | "amountCents"
> &
  Partial<Transaction>

/** The life of a payment, from its checkout to its outcome. */
export class Payments {
  constructor(private readonly bank: Bank) {}

  get(id: string): Entry {
    const entry = this.bank.books.find(id)
    if (!entry) throw new Refusal(404, `There is no transaction ${id}`)
    this.catchUp(entry.transaction)
    return entry
  }

  getTransaction(id: string): Transaction {
    const { transaction, operation } = this.get(id)
    if (operation) throw new Refusal(409, `${id} is a ${operation.kind}, not a payment`)
    return transaction
  }

  open(opening: Opening): Transaction {
    const { books, config } = this.bank
    books.requireUnusedMerchantId(opening.merchantTransactionId)
    const transaction: Transaction = {
      id: newTransactionId(),
      terminalId: config.terminalId,
      signature: randomBytes(48).toString("base64"),
      foreign: false,
      method: null,
      state: "created",
      code: null,
      capturedCents: 0,
      refundedCents: 0,
      releasedCents: 0,
      phone: null,
      entity: null,
      reference: null,
      referenceDeadline: null,
      deadline: timeFromNow(config.checkoutLifetimeMs),
      createdAt: timeFromNow(),
      changedAt: timeFromNow(),
      checkoutRequest: null,
      operations: [],
      ...opening,
    }
    books.save(transaction)
    return transaction
  }

  /** Spends the checkout on one method. */
  begin(transaction: Transaction, method: PaymentMethod): void {
    this.catchUp(transaction)
    if (transaction.state === "expired" && !transaction.method) {
      throw new Refusal(400, "The checkout has expired", "12.110.1201")
    }
    if (transaction.state !== "created") throw new Refusal(409, "The checkout was already used")
    if (!transaction.offeredMethods.includes(method)) {
      throw new Refusal(400, `The checkout did not offer ${method}`)
    }
    this.change(transaction, { method, state: "pending" })
  }

  push(transaction: Transaction, phone: string): void {
    this.begin(transaction, "MBWAY")
    this.change(transaction, { phone, deadline: timeFromNow(this.bank.config.pushLifetimeMs) })
  }

  generateReference(transaction: Transaction, webhook?: WebhookMode): void {
    this.change(transaction, {
      paymentType: "PREF",
      reference: this.bank.books.unusedReference(),
      deadline: transaction.referenceDeadline ?? transaction.deadline,
    })
    this.bank.notify({ transaction }, webhook)
  }

  succeed(transaction: Transaction, webhook?: WebhookMode): void {
    const outcome: Partial<Transaction> =
      transaction.paymentType === "AUTH"
        ? { state: "authorized" }
        : { state: "paid", capturedCents: transaction.amountCents }
    this.change(transaction, { ...outcome, code: null })
    this.bank.notify({ transaction }, webhook)
  }

  decline(transaction: Transaction, code: string, webhook?: WebhookMode): void {
    this.change(transaction, { state: "declined", code })
    this.bank.notify({ transaction }, webhook)
  }

  /** Takes back a payment that had succeeded. */
  reverse(transaction: Transaction, code: string, webhook?: WebhookMode): void {
    if (transaction.paymentType !== "AUTH") transaction.capturedCents = 0
    this.decline(transaction, code, webhook)
  }

  timeOut(transaction: Transaction, webhook?: WebhookMode): void {
    this.change(transaction, { state: "timeout" })
    this.bank.notify({ transaction }, webhook)
  }

  /** Applies a deadline that has passed. Done on every read, so no transaction needs a timer. */
  catchUp(transaction: Transaction, webhook?: WebhookMode): void {
    const open = transaction.state === "created" || transaction.state === "pending"
    if (!open || transaction.keptOpen || Date.parse(transaction.deadline) > Date.now()) return

    if (transaction.method !== "MBWAY") this.change(transaction, { state: "expired" })
    else if (this.bank.config.ignoredPushStatus === "Timeout") this.timeOut(transaction, webhook)
    else this.decline(transaction, "E0500", webhook)
  }

  /** A push is the one thing whose end sends a webhook even when nobody asks about it. */
  sweepPushes(): void {
    const now = Date.now()
    for (const [transaction, deadline] of this.bank.books.livePushes) {
      if (deadline <= now && !transaction.keptOpen) this.catchUp(transaction)
      else if (this.bank.config.autoApprove) this.succeed(transaction)
    }
  }

  change(transaction: Transaction, changes: Partial<Transaction>): void {
    this.bank.books.save(Object.assign(transaction, changes, { changedAt: timeFromNow() }))
  }

  /** Declines it there and then, with an error for a reply. */
  refuse(transaction: Transaction, code: string, httpStatus: number = 400): never {
    this.decline(transaction, code)
    throw new Refusal(httpStatus, "The payment was declined", code)
  }
}
