import { randomInt } from "node:crypto"
import { Refusal } from "../refusal"
import type { Mandate } from "./mandate"
import type { Entry, Transaction } from "./transaction"

/** Every transaction and mandate, indexed by each of the ways in which it is asked for. */
export class Books {
  private readonly transactions = new Map<string, Transaction>()
  private readonly byId = new Map<string, Entry>()
  private readonly byMerchantId = new Map<string, Entry>()
  private readonly byReference = new Map<string, Transaction>()
  /** The payment that saved each card. */
  private readonly byToken = new Map<string, Transaction>()
  /** Each mandate under its three ids. */
  private readonly mandates = new Map<string, Mandate>()
  /** The mandates that await the shopper's answer. */
  readonly askedMandates = new Set<Mandate>()
  /** Deadlines, in epoch milliseconds, of the pushes that await an answer. */
  readonly livePushes = new Map<Transaction, number>()

  constructor(
    restored: { transactions: Transaction[]; mandates: Mandate[] },
    private readonly onSave: (change: { transaction: Transaction } | { mandate: Mandate }) => void
  ) {
    for (const transaction of restored.transactions) this.index(transaction)
    for (const mandate of restored.mandates) this.indexMandate(mandate)
  }

  get size(): number {
    return this.transactions.size
  }

  save(transaction: Transaction): void {
    this.index(transaction)
    this.onSave({ transaction })
  }

  saveMandate(mandate: Mandate): void {
    this.indexMandate(mandate)
    this.onSave({ mandate })
  }

  mandatesNewestFirst(): Mandate[] {
    return [...new Set(this.mandates.values())].reverse()
  }

  findMandate(id: string): Mandate | undefined {
    return this.mandates.get(id)
  }

  cardSaversNewestFirst(): Transaction[] {
    return [...this.byToken.values()].reverse()
  }

  findByToken(token: string): Transaction | undefined {
    return this.byToken.get(token)
  }

  newestFirst(): Transaction[] {
    return [...this.transactions.values()].reverse()
  }

  find(id: string): Entry | undefined {
    return this.byId.get(id)
  }

  findByMerchantId(merchantTransactionId: string): Entry | undefined {
    return this.byMerchantId.get(merchantTransactionId)
  }

  findByReference(entity: string, reference: string): Transaction | undefined {
    const transaction = this.byReference.get(reference)
    return transaction?.entity === entity ? transaction : undefined
  }

  requireUnusedMerchantId(merchantTransactionId: string): void {
    if (this.byMerchantId.has(merchantTransactionId) || this.mandates.has(merchantTransactionId)) {
      throw new Refusal(400, `merchantTransactionId ${merchantTransactionId} was already used`)
    }
  }

  unusedReference(): string {
    for (;;) {
      const reference = String(randomInt(1e9)).padStart(9, "0")
      if (!this.byReference.has(reference)) return reference
    }
  }

  clear(): void {
    this.transactions.clear()
    this.byId.clear()
    this.byMerchantId.clear()
    this.byReference.clear()
    this.byToken.clear()
    this.mandates.clear()
    this.askedMandates.clear()
    this.livePushes.clear()
  }

  private indexMandate(mandate: Mandate): void {
    const { id, transactionId, merchantTransactionId } = mandate
    for (const key of [id, transactionId, merchantTransactionId]) this.mandates.set(key, mandate)
    if (mandate.state === "pending") this.askedMandates.add(mandate)
    else this.askedMandates.delete(mandate)
  }

  private index(transaction: Transaction): void {
    this.transactions.set(transaction.id, transaction)
    for (const operation of transaction.operations) {
      const entry = { transaction, operation }
      this.byId.set(operation.id, entry)
      this.byMerchantId.set(operation.merchantTransactionId, entry)
    }
    // Last, so that a merchant id shared with a cancellation still finds the payment.
    const entry = { transaction }
    this.byId.set(transaction.id, entry)
    this.byMerchantId.set(transaction.merchantTransactionId, entry)
    if (transaction.reference) this.byReference.set(transaction.reference, transaction)
    const token = transaction.card?.token
    if (token && !this.byToken.has(token)) this.byToken.set(token, transaction)

    if (transaction.method === "MBWAY" && transaction.state === "pending") {
      this.livePushes.set(transaction, Date.parse(transaction.deadline))
    } else {
      this.livePushes.delete(transaction)
    }
  }
}
