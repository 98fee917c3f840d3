import { InputRefusal, MAX_IDS, SHORTER_PERIOD } from "./refusals"

/** With the `@` that shows a word to be part of an e-mail address. */
const LONG_WORD = /[A-Za-z0-9]{12,}@?/g
const INVISIBLE_CHARACTERS = /\p{Cf}/gu

const USUAL_ID = /^s2[A-Za-z0-9]{10,38}$/
/** A word processor or a phone's keyboard has made a sentence of it. */
const CAPITALISED_ID = /^S2[A-Za-z0-9]{18}$/
/** No heading, amount, IBAN or merchant id has this length with both cases and a digit. */
const UNPREFIXED_ID = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[A-Za-z0-9]{20}$/

/** SIBS' ids, known by their shape, so that separators, quotes and columns do not matter. */
export class FoundIds {
  private readonly ids = new Set<string>()

  addFrom(text: string): void {
    for (const [word] of text.replace(INVISIBLE_CHARACTERS, "").matchAll(LONG_WORD)) {
      if (CAPITALISED_ID.test(word)) this.ids.add(`s${word.slice(1)}`)
      else if (USUAL_ID.test(word) || UNPREFIXED_ID.test(word)) this.ids.add(word)

      if (this.ids.size > MAX_IDS) {
        const limit = MAX_IDS.toLocaleString("en")
        throw new InputRefusal(
          "too_many_ids",
          `A lookup takes at most ${limit} ids. ${SHORTER_PERIOD}`
        )
      }
    }
  }

  /** Each once, in the order in which they came. */
  all(): string[] {
    if (this.ids.size > 0) return [...this.ids]
    throw new InputRefusal(
      "no_ids",
      "No SIBS transaction id was found. One has about 20 letters and digits, and usually starts " +
        "with s2. Check that the export has that column."
    )
  }
}
