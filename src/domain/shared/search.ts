import { cleanId } from "./text"

/** Nine digits, grouped or not: at the end, or after their label in a pasted slip. */
const REFERENCE = /(?:^|\D)(\d{3})[\s.-]*(\d{3})[\s.-]*(\d{3})$/
const LABELLED_REFERENCE = /\bref\p{L}*[\s.:]*(\d{3})[\s.-]*(\d{3})[\s.-]*(\d{3})(?!\d)/iu
/** As our page and e-mails write it: "Order #12", "Encomenda n.º 12". NFKC has made `º` an `o`. */
const ORDER_LABEL = /^((order|encomenda|pedido)[\s:]+)?(#\s*|n\.?[o°][.\s]+|n\.?[o°](?=\d))?/i
/** How our export writes digits. */
const SPREADSHEET_TEXT = /^="(.*)"$/

export type SearchTerms = {
  id: string
  reference: string | null
  /** Medusa's number of an order. */
  orderNumber: number | null
  /** How the shop's own number may be stored. */
  ownNumbers: string[]
}

/** What a search has found outside the ledger, or may look for only with the right to read orders. */
export type Matches = {
  orderIds: string[]
  cartIds: string[]
  customerIds: string[]
  phoneEnd: string | null
}

export const NO_MATCHES: Matches = { orderIds: [], cartIds: [], customerIds: [], phoneEnd: null }

/** Every id and number that a search could mean. Each is matched whole, by one index look-up. */
export function readSearch(q: string): SearchTerms {
  const id = inItsOwnCase(tidySearch(q))
  const number = id.replace(ORDER_LABEL, "")
  const spellings = [id, number, number.toUpperCase(), number.toLowerCase()]
  return {
    id,
    reference: (LABELLED_REFERENCE.exec(id) ?? REFERENCE.exec(id))?.slice(1).join("") ?? null,
    orderNumber: /^\d{1,9}$/.test(number) ? Number(number) : null,
    ownNumbers: [...new Set(spellings.flatMap((text) => [text, `#${text}`]))],
  }
}

/** Without what a sentence, a spreadsheet or a word processor has added. */
export function tidySearch(q: string): string {
  return cleanId(
    cleanId(q)
      .normalize("NFKC")
      .replace(/[.,;]+$/, "")
      .replace(SPREADSHEET_TEXT, "$1")
  )
    .replace(/[.,;]+$/, "")
    .replace(/\p{Pd}/gu, "-")
}

/** Ours and Medusa's have one form each, however they were typed. SIBS' are in mixed case. */
function inItsOwnCase(id: string): string {
  if (/^[\da-f]{32}$/i.test(id)) return id.toLowerCase()
  const [, prefix, ulid] = /^([a-z]+_)(\w{26})$/i.exec(id) ?? []
  return prefix && ulid ? prefix.toLowerCase() + ulid.toUpperCase() : id
}
