import i18n from "../i18n"
import en from "../i18n/json/en.json"
import ptPT from "../i18n/json/ptPT.json"
import { serverWords } from "../lib/server-words"

function flatten(tree: object, prefix = ""): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`)
  )
}

export const english = new Map(flatten(en))
export const portuguese = new Map(flatten(ptPT))

/** Leaves a placeholder that has no value at all. */
export function fill(text: string, values: Record<string, unknown>): string {
  return text.replace(/{{(\w+)}}/g, (whole, name: string) =>
    name in values ? String(values[name]) : whole
  )
}

/** With the refusals and errors, which the server words in English. */
export const allPortuguese = new Map(flatten(i18n.ptPT.sibs))

const basics = {
  t: (key: string, values = {}) => fill(allPortuguese.get(key) ?? `[${key}]`, values),
  translated: (key: string, english: string, values = {}) =>
    fill(allPortuguese.get(key) ?? english, values),
  money: (amount: number, currency = "€") => `${amount} ${currency}`,
}
export const inPortuguese = { ...basics, ...serverWords(basics) }
