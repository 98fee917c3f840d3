import type { DataTableFilter } from "@medusajs/ui"

import type { SibsAccount } from "../../../types"
import { DEFAULT_ACCOUNT_ID } from "../../lib/accounts"
import { todayInLisbon, toPicker } from "../../lib/days"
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

/** None for a store with one account. */
export function accountFilter({ t }: Wording, others: SibsAccount[]): DataTableFilter[] {
  const options = [
    { value: DEFAULT_ACCOUNT_ID, label: t("accounts.default") },
    ...others.map(({ id, name }) => ({ value: id, label: name ?? id })),
  ]
  return others.length > 0
    ? [{ id: "account_id", type: "select", label: t("fields.account"), options }]
    : []
}

/** It chooses whole days, and both of its ends are included. */
export function dateFilter({ t, date }: Wording, id: string): DataTableFilter {
  const today = new Date(toPicker(todayInLisbon()))
  const [year, month, day] = [today.getFullYear(), today.getMonth(), today.getDate()]
  const on = (monthIndex: number, dayOfMonth: number): string =>
    new Date(year, monthIndex, dayOfMonth).toISOString()

  return {
    id,
    type: "date",
    format: "date",
    label: t(`filters.${id}`),
    rangeOptionLabel: t("filters.range"),
    rangeOptionStartLabel: t("filters.from"),
    rangeOptionEndLabel: t("filters.until"),
    formatDateValue: (chosen) => date(chosen.toISOString()),
    options: [
      { label: t("filters.today"), value: { $gte: on(month, day) } },
      { label: t("filters.lastWeek"), value: { $gte: on(month, day - 6) } },
      { label: t("filters.thisMonth"), value: { $gte: on(month, 1) } },
      { label: t("filters.lastMonth"), value: { $gte: on(month - 1, 1), $lte: on(month, 0) } },
    ],
  }
}
