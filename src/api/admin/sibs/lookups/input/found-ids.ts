import { isMerchantTransactionId } from "../../../../../domain/shared/merchant-id"
import { InputRefusal, MAX_IDS, SHORTER_PERIOD } from "./refusals"

/** With the `@` that shows a word to be part of an e-mail address. */
const LONG_WORD = /[A-Za-z0-9]{12,}@?/g
const INVISIBLE_CHARACTERS = /\p{Cf}/gu

const USUAL_ID = /^s2[A-Za-z0-9]{10,38}$/
/** A word processor or a phone's keyboard has made a sentence of it. */
const CAPITALISED_ID = /^S2[A-Za-z0-9]{18}$/
/** No heading, amount, IBAN or merchant id has this length with both cases and a digit. */
const UNPREFIXED_ID = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[A-Za-z0-9]{20}$/

/** SIBS' ids and ours, known by their shape, so that separators, quotes and columns do not matter. */
export class FoundIds {
  private readonly ofSibs = new Set<string>()
  private readonly ofMerchant = new Set<string>()

  addFrom(text: string): void {
    const lines = text
      .replace(INVISIBLE_CHARACTERS, "")
      .trim()
      .split(/[\r\n]+/)
    for (const line of lines) {
      const words = line.match(LONG_WORD) ?? []
      const ofSibs = words.flatMap(asSibsId)
      const ofMerchant = words.filter(isMerchantTransactionId)
      // A table's row that has one of each names one transaction twice.
      const isSameRow = lines.length > 1 && ofSibs.length === 1 && ofMerchant.length === 1

      for (const id of ofSibs) this.ofSibs.add(id)
      for (const id of isSameRow ? [] : ofMerchant) this.ofMerchant.add(id.toLowerCase())
      if (Math.max(this.ofSibs.size, this.ofMerchant.size) > MAX_IDS) {
        const limit = MAX_IDS.toLocaleString("en")
        throw new InputRefusal(
          "too_many_ids",
          `A lookup takes at most ${limit} ids. ${SHORTER_PERIOD}`
        )
      }
    }
  }

  /** Each once: SIBS' in the order in which they came, and then ours. */
  all(): string[] {
    const ids = [...this.ofSibs, ...this.ofMerchant]
    if (ids.length > 0) return ids
    throw new InputRefusal(
      "no_ids",
      "No SIBS transaction id was found, and no merchant id. SIBS' has about 20 letters and digits, " +
        "and usually starts with s2; a merchant id has 32. Check that the export has that column."
    )
  }
}

function asSibsId(word: string): string | [] {
  if (CAPITALISED_ID.test(word)) return `s${word.slice(1)}`
  return USUAL_ID.test(word) || UNPREFIXED_ID.test(word) ? word : []
}
