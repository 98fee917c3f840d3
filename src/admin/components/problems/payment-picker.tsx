import type { ReactElement } from "react"

import { get } from "../../lib/api"
import { useWording } from "../../lib/wording"
import type { Option } from "../common/choice"
import { type Chosen, SearchChoice } from "../common/search-choice"

/** `onlyId` is the one payment that it can be. With none, nothing is offered until a search. */
export function PaymentPicker({ onlyId, ...chosen }: Chosen & { onlyId?: string }): ReactElement {
  const { t, money, dateTime } = useWording()

  async function search(q: string): Promise<Option[]> {
    if (!q && !onlyId) return []
    const { transactions } = await get("transactions", q ? { q } : { transaction_id: onlyId })
    return transactions
      .filter(({ state, captured_amount }) => state === "authorized" || captured_amount > 0)
      .map(({ id, order_number, amount, method, created_at, transaction_id }) => ({
        value: id,
        label: [
          order_number === null ? t("common.noOrder") : `#${order_number}`,
          money(amount),
          t(`method.${method}`),
        ].join(" · "),
        hint: `${dateTime(created_at)} · ${transaction_id}`,
      }))
  }

  return (
    <SearchChoice
      {...chosen}
      label={t("payments.one")}
      placeholder={t("problems.findPayment")}
      nothingFound={t("problems.noPayment")}
      cacheKey={["payments", onlyId]}
      search={search}
    />
  )
}
