/** The server's English sentences, with `{{name}}` for what varies, and their translations. */
type Table = Record<string, string>
type Money = (amount: number, currency: string) => string

const PLACEHOLDER = /{{(\w+)}}/g
const AMOUNT = /^(\d+\.\d\d) ([A-Z]{3})$/
/** Without these, "The {{kind}} of {{amount}}" would match whole sentences. */
const SHAPES: Record<string, string> = { amount: String.raw`\S+ [A-Z]{3}`, kind: String.raw`\w+` }

/**
 * Translates a refusal by the sentence that it was made from, and then each part that was filled
 * in. What the table lacks, such as SIBS' own words, stays as it is.
 */
export function translate(english: string, table: Table, money: Money): string {
  const [, amount, currency] = AMOUNT.exec(english) ?? []
  if (amount && currency) return money(Number(amount), currency)

  const [best] = Object.entries(table)
    .flatMap(([template, translation]) => {
      const match = patternOf(template).exec(english)
      const fixedLength = template.replace(PLACEHOLDER, "").length
      return match ? { translation, fixedLength, parts: match.groups ?? {} } : []
    })
    .sort((a, b) => b.fixedLength - a.fixedLength)

  return (
    best?.translation.replace(PLACEHOLDER, (_all, name: string) =>
      translate(best.parts[name] ?? "", table, money)
    ) ?? english
  )
}

function patternOf(template: string): RegExp {
  const source = template
    .replace(/[.*+?^$()|[\]\\]/g, "\\$&")
    .replace(PLACEHOLDER, (_all, name: string) => `(?<${name}>${SHAPES[name] ?? ".+?"})`)
  return new RegExp(`^${source}$`, "s")
}
