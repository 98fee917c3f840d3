import { cleanId } from "./text"

/** Nine digits at the end, grouped or not, so that "Entidade 12345 Ref. 123 456 789" works too. */
const REFERENCE = /(?:^|\D)(\d{3})[\s.-]*(\d{3})[\s.-]*(\d{3})$/
const ORDER_NUMBER = /^#?\s*(\d{1,9})$/

export type SearchTerms = { id: string; reference: string | null; orderNumber: number | null }

/** Everything that a search could mean. Each is matched whole, so each is one index look-up. */
export function readSearch(q: string): SearchTerms {
  const id = inItsOwnCase(cleanId(q).replace(/[.,;]+$/, ""))
  const orderNumber = ORDER_NUMBER.exec(id)?.[1]
  return {
    id,
    reference: REFERENCE.exec(id)?.slice(1).join("") ?? null,
    orderNumber: orderNumber === undefined ? null : Number(orderNumber),
  }
}

/** Ours and Medusa's have one form each, however they were typed. SIBS' are in mixed case. */
function inItsOwnCase(id: string): string {
  if (/^[\da-f]{32}$/i.test(id)) return id.toLowerCase()
  const [, prefix, ulid] = /^([a-z]+_)(\w{26})$/i.exec(id) ?? []
  return prefix && ulid ? prefix.toLowerCase() + ulid.toUpperCase() : id
}
