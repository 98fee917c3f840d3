import type { Mandate } from "../books/mandate"
import { hasSucceeded, timeFromNow, type Card } from "../books/transaction"
import { hasFields } from "../bounded-log"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import type { Input } from "./inputs"

// What the shopper, the bank and the clock do to a mandate or a saved card.

export function listMandates(
  { books, mandates }: Gateway,
  { limit, ...fields }: Input<"listMandates">
): Mandate[] {
  const all = books.mandatesNewestFirst()
  for (const mandate of all) mandates.catchUp(mandate)
  return all.filter(hasFields(fields)).slice(0, limit)
}

export function changeMandate(
  { mandates }: Gateway,
  { id, action, webhook, ...terms }: Input<"changeMandate">
): Mandate {
  const mandate = mandates.find(id)
  if (!mandate) throw new Refusal(404, `There is no mandate ${id}`)
  mandates.move(mandate, action, terms, webhook)
  return mandate
}

export function listCards({ books }: Gateway): (Card & { transactionId: string })[] {
  return books
    .cardSaversNewestFirst()
    .filter(hasSucceeded)
    .flatMap(({ id, card }) => (card ? [{ ...card, transactionId: id }] : []))
}

export function changeCard({ books }: Gateway, { id, state }: Input<"changeCard">): Card {
  const saver = books.findByToken(books.find(id)?.transaction.card?.token ?? id)
  if (!saver?.card) throw new Refusal(404, `There is no saved card ${id}`)
  saver.card.state = state
  if (state === "expired") saver.card.expireDate = timeFromNow(-31 * 24 * 3_600_000)
  books.save(saver)
  return saver.card
}
