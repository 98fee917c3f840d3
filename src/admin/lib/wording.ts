import { useMemo } from "react"
import { useTranslation } from "react-i18next"

import refusals from "../i18n/json/refusals.ptPT.json"
import { translate } from "./refusals"

type Values = Record<string, string | number | null | undefined>

export type Wording = {
  t: (key: string, values?: Values) => string
  /** The server words its messages in English, so only the other languages have these keys. */
  translated: (key: string, english: string, values?: Values) => string
  /** One of the server's refusals. */
  refusal: (english: string) => string
  money: (amount: number, currency?: string) => string
  /** An amount as it would be typed. */
  decimal: (amount: number) => string
  number: (value: number) => string
  percent: (share: number) => string
  day: (day: string) => string
  dateTime: (instant: string) => string
  preciseTime: (instant: string) => string
}

export function useWording(): Wording {
  const { t, i18n } = useTranslation("sibs")

  return useMemo(() => {
    // The dashboard's language codes are not BCP 47 tags.
    const isPortuguese = i18n.language === "ptPT"
    const locale = isPortuguese ? "pt-PT" : "en-GB"
    const date = (options: Intl.DateTimeFormatOptions) => (instant: string) =>
      new Date(instant).toLocaleString(locale, options)
    const money = (amount: number, currency = "eur"): string =>
      // Intl throws on a code that is not three letters, and this one is SIBS' word.
      /^[a-z]{3}$/i.test(currency)
        ? amount.toLocaleString(locale, { style: "currency", currency })
        : `${amount.toLocaleString(locale, { minimumFractionDigits: 2 })} ${currency}`

    return {
      t: (key, values) => t(key, { replace: values }),
      translated: (key, english, values) =>
        i18n.exists(key, { ns: "sibs" }) ? t(key, { replace: values }) : english,
      refusal: (english) => (isPortuguese ? translate(english, refusals, money) : english),
      money,
      decimal: (amount) =>
        amount.toLocaleString(locale, { minimumFractionDigits: 2, useGrouping: false }),
      number: (value) => value.toLocaleString(locale),
      percent: (share) => share.toLocaleString(locale, { style: "percent" }),
      day: date({ day: "numeric", month: "short", timeZone: "UTC" }),
      dateTime: date({ dateStyle: "medium", timeStyle: "short" }),
      preciseTime: date({ dateStyle: "medium", timeStyle: "medium" }),
    }
  }, [t, i18n])
}

export function inThrees(reference: string): string {
  return reference.replace(/\d{3}(?=\d)/g, "$& ")
}
