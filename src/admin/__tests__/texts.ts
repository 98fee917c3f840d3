import en from "../i18n/json/en.json"
import ptPT from "../i18n/json/ptPT.json"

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
