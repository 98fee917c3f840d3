/** What shoppers are spoken to in. The first is for those whose language is unknown. */
export const LANGUAGES = ["pt", "en", "es"] as const
export type Language = (typeof LANGUAGES)[number]

export const LOCALE_OF: Record<Language, string> = { pt: "pt-PT", en: "en-GB", es: "es-ES" }

/** Reads a tag such as `pt-PT` or `ES_es`. Null for a language that we do not speak. */
export function readLanguage(tag: unknown): Language | null {
  if (typeof tag !== "string") return null
  const [primary] = tag.trim().toLowerCase().split(/[-_]/)
  return LANGUAGES.find((language) => language === primary) ?? null
}
