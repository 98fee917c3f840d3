import { tidySearch } from "../shared/search"
import { readPhone } from "./phone"

/** Each of `patterns`, which are regular expressions that PostgreSQL reads, must match some field. */
export type BuyerSearch = { patterns: string[] } & (
  | { kind: "name" }
  | { kind: "email"; address: string }
  | { kind: "phone"; digits: string; isWhole: boolean }
)

const MOST_WORDS = 6
const LONGEST_WORD = 30
const EMAIL = /[^\s<>()[\]:;,"@]*@[^\s<>()[\]:;,"@?]+/
/** Three digits or more, perhaps behind the mask with which we show a phone. */
const PHONE_END = /^(?:(?:\+\d{1,3})?\s*[•*.x][•*.x\s]*|[+(]+)?(\d(?:[\s().-]*\d){2,14})$/i
const PHONE_DIGITS = 9
/** Nobody is called this, and it can only be matched whole. */
const ID = /^([a-z]+_\w{20,}|(?=.*\d.*\d.*\d)[a-z\d]{20,}|s2[a-z\d]{10,}|#?[\d\s]*)$/i
/** People say these, or leave them out, whatever they typed at the checkout. */
const FILLERS = /^(d[aeo]s?|e|y|del|sra?|dra?|enga?|dona|senhora?|mrs?|ms)$/
const ACCENTS = /[\u0300-\u036f]/g
const WORD_START = "(^|[ \u00a0'’´`.,_+@#/(-])"

/** Whom a search is for. Null where it cannot be a name, an e-mail address or a phone. */
export function readBuyerSearch(q: string): BuyerSearch | null {
  // NFKC would split the accent that keyboards offer for an apostrophe in two.
  const text = tidySearch(q.replaceAll("´", "'"))

  const address = EMAIL.exec(text)?.[0].replace(/^'|[.']+$/g, "")
  if (address) {
    const start = address.startsWith("@") ? "" : "^"
    return { kind: "email", address, patterns: [start + anySpellingOf(address)] }
  }

  const reading = readPhone(text)
  const isWhole = "phone" in reading
  const typed = isWhole ? reading.phone.split("#")[1] : PHONE_END.exec(text)?.[1]
  const digits = typed?.replace(/\D/g, "").slice(-PHONE_DIGITS)
  if (digits) {
    const pattern = [...digits].map((digit) => `${digit}[^0-9]*`).join("")
    return { kind: "phone", digits, isWhole, patterns: [`${pattern}$`] }
  }

  const words = bare(text).match(/[\p{L}\p{M}\d]+/gu) ?? []
  if (ID.test(text) || !words.some((word) => /\p{L}/u.test(word))) return null
  const telling = words.filter((word) => !FILLERS.test(word))
  const patterns = (telling.length > 0 ? telling : words)
    .slice(0, MOST_WORDS)
    .map((word) => WORD_START + anySpellingOf([...word].slice(0, LONGEST_WORD).join("")))
  return { kind: "name", patterns }
}

function bare(text: string): string {
  return text.toLowerCase().normalize("NFD").replace(ACCENTS, "").normalize("NFC")
}

/** Each letter up to Cyrillic, and those of Vietnamese, under its small form with no accent. */
const SPELLINGS = new Map<string, string>()
for (const [first, last] of [
  [0x41, 0x4ff],
  [0x1e00, 0x1eff],
] as const) {
  for (let code = first; code <= last; code++) {
    const letter = String.fromCodePoint(code)
    if (!/\p{L}/u.test(letter)) continue
    SPELLINGS.set(bare(letter), (SPELLINGS.get(bare(letter)) ?? "") + letter)
  }
}

/** In either case, and with any accent or none, whatever the database's locale and extensions. */
function anySpellingOf(text: string): string {
  return [...bare(text)]
    .map((character) => {
      const spellings = SPELLINGS.get(character)
      // Some devices store an accent as a character of its own.
      if (spellings) return `[${spellings}][\u0300-\u036f]*`
      return character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&")
    })
    .join("")
}
