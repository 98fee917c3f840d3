import { randomBytes } from "node:crypto"
import type { Books } from "./books"
import { hasSucceeded, type Card, type Transaction } from "./transaction"

/** Notes the card that was typed in, where the shopper consents to that or begins an agreement. */
export function keepCard(
  transaction: Transaction,
  { number, endsAt, consents }: { number: string; endsAt: Date; consents: boolean }
): void {
  if (!transaction.agreement && !(transaction.offersToSave && consents)) return
  transaction.card = {
    token: randomBytes(24).toString("hex"),
    maskedPAN: `${number.slice(0, 6)}******${number.slice(-4)}`,
    expireDate: endsAt.toISOString(),
    state: "valid",
  }
}

/** The card behind a token, as long as SPG keeps it for this terminal. */
export function findCard(books: Books, terminalId: number, token: string): Card | undefined {
  const saver = books.findByToken(token)
  const isKept = saver?.terminalId === terminalId && hasSucceeded(saver)
  return isKept && saver.card?.state !== "vanished" ? saver.card : undefined
}

export function offeredCards(books: Books, transaction: Transaction): Card[] {
  const { terminalId, offeredTokens = [] } = transaction
  return offeredTokens.flatMap((token) => findCard(books, terminalId, token) ?? [])
}

export function canPay(card: Card | undefined): boolean {
  return card?.state === "valid" && Date.parse(card.expireDate) > Date.now()
}

export function tokenBlockOf({ token, maskedPAN, expireDate }: Card): object {
  return { tokenName: "Simulated card", tokenType: "Card", value: token, maskedPAN, expireDate }
}
