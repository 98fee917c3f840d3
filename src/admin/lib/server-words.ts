// eslint-disable-next-line imports/arrows -- A table of texts, which itself imports nothing.
import { readErrorText } from "../../domain/shared/error-texts"

export type Values = Record<string, string | number | null | undefined>

type Basics = {
  translated: (key: string, english: string, values?: Values) => string
  money: (amount: number) => string
}

export type ServerWords = {
  /** SIBS' word for a payment's status. One that we do not know stays as it came. */
  sibsStatus: (word: string | null | undefined) => string | null
  /** An error that the server stored. Medusa's or the database's own is quoted as such. */
  errorText: (text: string | null | undefined) => string | null
}

export function serverWords({ translated, money }: Basics): ServerWords {
  const keyOf = (word: string): string => word.replace(/\W/g, "").toUpperCase()
  const sibsStatus: ServerWords["sibsStatus"] = (word) =>
    word ? translated(`error.status.${keyOf(word)}`, word) : null

  function errorText(text: string | null | undefined): string | null {
    if (!text) return null
    const known = readErrorText(text)
    if (!known) return translated("error.foreign", text, { text })

    const { word, error, amount, said = "", code = "" } = known.values
    return translated(`error.text.${known.code}`, text, {
      ...known.values,
      word: sibsStatus(word),
      error: errorText(error),
      amount: amount && money(parseFloat(amount)),
      said: translated(`error.code.${keyOf(code)}`, translated("error.quote", said, { said })),
      code: code === "no code" ? "–" : code,
    })
  }
  return { sibsStatus, errorText }
}
