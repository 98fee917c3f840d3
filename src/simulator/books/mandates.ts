import { randomInt } from "node:crypto"
import { Refusal } from "../refusal"
import type { WebhookMode } from "../webhook-mode"
import type { Bank } from "./bank"
import type { Mandate, MandateAction } from "./mandate"
import { newTransactionId, timeFromNow, type Transaction } from "./transaction"

const DEFAULT_LIMIT_CENTS = 50_000
const DEFAULT_LIFETIME_MS = 365 * 24 * 3_600_000

const LIVE = ["active", "suspended"] as const

type Move = { from: readonly Mandate["state"][]; to?: Mandate["state"]; action?: MandateAction }

/** What can happen to a mandate. One with no action sends no webhook. */
const MOVES = {
  approve: { from: ["pending"], to: "active", action: "CRTN" },
  refuse: { from: ["pending"], to: "refused", action: "CRTN" },
  ignore: { from: ["pending"], to: "ignored", action: "CRTN" },
  suspend: { from: ["active"], to: "suspended", action: "SSPN" },
  reactivate: { from: ["suspended"], to: "active", action: "RCTV" },
  limit: { from: LIVE, action: "LMUP" },
  cancel: { from: LIVE, to: "canceled", action: "CNCL" },
  expire: { from: LIVE, to: "expired" },
} satisfies Record<string, Move>

type MandateMove = keyof typeof MOVES

type Opening = Pick<
  Mandate,
  "merchantTransactionId" | "terminalId" | "type" | "phone" | "customerName"
>
type Terms = Partial<Pick<Mandate, "limitCents" | "expiresOn">>

/** The life of an MB WAY Authorised Payment. */
export class Mandates {
  constructor(private readonly bank: Bank) {}

  /** By its own id, or by SPG's or the merchant's id of its creation. */
  find(id: string): Mandate | undefined {
    const mandate = this.bank.books.findMandate(id)
    if (mandate) this.catchUp(mandate)
    return mandate
  }

  open(opening: Opening): Mandate {
    const { books, config } = this.bank
    books.requireUnusedMerchantId(opening.merchantTransactionId)
    const mandate: Mandate = {
      ...opening,
      id: `${randomInt(1e9, 1e10)}${randomInt(1e9, 1e10)}`,
      transactionId: newTransactionId(),
      state: "pending",
      limitCents: DEFAULT_LIMIT_CENTS,
      expiresOn: timeFromNow(DEFAULT_LIFETIME_MS).slice(0, 10),
      deadline: timeFromNow(config.pushLifetimeMs),
      createdAt: timeFromNow(),
      changedAt: timeFromNow(),
    }
    books.saveMandate(mandate)
    return mandate
  }

  move(mandate: Mandate, name: MandateMove, terms: Terms = {}, webhook?: WebhookMode): void {
    const { from, to = mandate.state, action }: Move = MOVES[name]
    if (!from.includes(mandate.state)) throw new Refusal(409, `The mandate is ${mandate.state}`)
    Object.assign(mandate, terms, { state: to, changedAt: timeFromNow() })
    this.bank.books.saveMandate(mandate)
    if (action) this.bank.notifyOfMandate(mandate, action, webhook)
  }

  isLive({ state }: Mandate): boolean {
    return LIVE.some((live) => live === state)
  }

  /** Whether this month's charges, with the one that is now open, stay within the limit. */
  allows(mandate: Mandate): boolean {
    const month = timeFromNow().slice(0, 7)
    const counts = ({ mandateId, state, createdAt }: Transaction): boolean =>
      mandateId === mandate.id && ["pending", "paid"].includes(state) && createdAt.startsWith(month)
    const charges = this.bank.books.newestFirst().filter(counts)
    const spentCents = charges.reduce((sum, { amountCents }) => sum + amountCents, 0)
    return mandate.state === "active" && spentCents <= mandate.limitCents
  }

  catchUp(mandate: Mandate): void {
    const now = timeFromNow()
    if (mandate.state === "pending" && mandate.deadline <= now) this.move(mandate, "ignore")
    if (this.isLive(mandate) && mandate.expiresOn < now.slice(0, 10)) this.move(mandate, "expire")
  }

  sweep(): void {
    for (const mandate of this.bank.books.askedMandates) {
      this.catchUp(mandate)
      if (mandate.state === "pending" && this.bank.config.autoApprove) this.move(mandate, "approve")
    }
  }
}
