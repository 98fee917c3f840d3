import type { DataTableFilter } from "@medusajs/ui"

import type { Wording } from "../../lib/wording"

/** `words` is the key under which each value has its label. */
export function choiceFilter(
  { t }: Wording,
  id: string,
  values: string[],
  words: string
): DataTableFilter {
  const options = values.map((value) => ({ value, label: t(`${words}.${value}`) }))
  return { id, type: "select", label: t(`filters.${id}`), options }
}

export function dateFilter({ t, dateTime }: Wording, id: string): DataTableFilter {
  const now = new Date()
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()]
  const midnight = (monthIndex: number, dayOfMonth: number): string =>
    new Date(year, monthIndex, dayOfMonth).toISOString()

  return {
    id,
    type: "date",
    format: "date-time",
    label: t(`filters.${id}`),
    rangeOptionLabel: t("filters.range"),
    rangeOptionStartLabel: t("filters.from"),
    rangeOptionEndLabel: t("filters.until"),
    formatDateValue: (date) => dateTime(date.toISOString()),
    options: [
      { label: t("filters.today"), value: { $gte: midnight(month, day) } },
      { label: t("filters.lastWeek"), value: { $gte: midnight(month, day - 6) } },
      { label: t("filters.thisMonth"), value: { $gte: midnight(month, 1) } },
      {
        label: t("filters.lastMonth"),
        value: { $gte: midnight(month - 1, 1), $lt: midnight(month, 1) },
      },
    ],
  }
}
