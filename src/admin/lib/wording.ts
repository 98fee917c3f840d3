import { useMemo } from "react"
import { useTranslation } from "react-i18next"

import { BOOKS_TIME_ZONE } from "./days"

import { type ServerWords, serverWords, type Values } from "./server-words"

type Refused = { message: string; code?: string | null; status?: number; details?: Values }

const SUMS = ["amount", "left", "expected_amount", "owed"]
const ERRORS = ["error", "reason"]

export type Wording = ServerWords & {
  t: (key: string, values?: Values) => string
  /** The server words its messages in English, so only the other languages have these keys. */
  translated: (key: string, english: string, values?: Values) => string
  /** One of the server's refusals, by its code. */
  refusal: (refused: Refused) => string
  money: (amount: number, currency?: string) => string
  /** An amount as it would be typed. */
  decimal: (amount: number) => string
  number: (value: number) => string
  percent: (share: number) => string
  day: (day: string) => string
  date: (instant: string) => string
  dateTime: (instant: string) => string
  lisbonTime: (instant: string) => string
  preciseTime: (instant: string) => string
}

export function useWording(): Wording {
  const { t, i18n } = useTranslation("sibs")

  return useMemo(() => {
    // The dashboard's language codes are not BCP 47 tags.
    const locale = i18n.language === "ptPT" ? "pt-PT" : "en-GB"
    const date = (options: Intl.DateTimeFormatOptions) => (instant: string) =>
      new Date(instant).toLocaleString(locale, options)
    const money = (amount: number, currency = "eur"): string =>
      // Intl throws on a code that is not three letters, and this one is SIBS' word.
      /^[a-z]{3}$/i.test(currency)
        ? amount.toLocaleString(locale, { style: "currency", currency })
        : `${amount.toLocaleString(locale, { minimumFractionDigits: 2 })} ${currency}`

    const exists = (key: string): boolean => i18n.exists(key, { ns: "sibs" })
    const translated: Wording["translated"] = (key, english, values) =>
      exists(key) ? t(key, { replace: values }) : english
    const words = serverWords({ translated, money })

    function refusal({ message, status, details = {}, ...refused }: Refused): string {
      // The SDK, through which we read, keeps only the status of a refusal.
      const code = refused.code ?? (status === 404 ? "not_found" : "")
      const key = [`refusal.${code}_${details.cause}`, `refusal.${code}`].find(exists)
      const operation = t(`problems.operation.${details.operation ?? "any"}`)
      const replace: Values = { ...details, operation }
      for (const name of SUMS) replace[name] = money(Number(details[name]))
      for (const name of ERRORS) replace[name] = words.errorText(details[name]?.toString())
      if (key) return t(key, { replace })
      return translated(`error.http.${Math.min(status ?? 0, 500)}`, words.errorText(message) ?? "")
    }

    return {
      t: (key, values) => t(key, { replace: values }),
      translated,
      ...words,
      refusal,
      money,
      decimal: (amount) =>
        amount.toLocaleString(locale, { minimumFractionDigits: 2, useGrouping: false }),
      number: (value) => value.toLocaleString(locale),
      percent: (share) => share.toLocaleString(locale, { style: "percent" }),
      day: date({ day: "numeric", month: "short", timeZone: "UTC" }),
      date: date({ dateStyle: "medium" }),
      lisbonTime: date({ dateStyle: "medium", timeStyle: "short", timeZone: BOOKS_TIME_ZONE }),
      dateTime: date({ dateStyle: "medium", timeStyle: "short" }),
      preciseTime: date({ dateStyle: "medium", timeStyle: "medium" }),
    }
  }, [t, i18n])
}

export function inThrees(reference: string): string {
  return reference.replace(/\d{3}(?=\d)/g, "$& ")
}
