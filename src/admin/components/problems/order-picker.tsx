import type { ReactElement } from "react"

import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"
import type { Option } from "../common/choice"
import { type Chosen, SearchChoice } from "../common/search-choice"

const FIELDS = "id,display_id,email,total,currency_code,payment_status"
/** Medusa cannot filter by payment status, so more are read than are shown. */
const ORDERS_READ = 100
const UNPAID = ["not_paid", "awaiting", "partially_authorized", "partially_captured"]

/** `suggestedId` is the order to offer until something is searched for. */
export function OrderPicker({
  suggestedId,
  ...chosen
}: Chosen & { suggestedId: string | null }): ReactElement {
  const { t, money } = useWording()

  async function search(text: string): Promise<Option[]> {
    const q = text.replace(/^#/, "")
    const { orders } = await sdk.admin.order.list({
      ...(q ? { q } : suggestedId && { id: suggestedId }),
      status: "pending",
      fields: FIELDS,
      order: "-created_at",
      limit: ORDERS_READ,
    })
    // An order asked for by its number is offered anyway, and the server says if it cannot be used.
    const isExact = (order: { display_id?: number }): boolean => String(order.display_id) === q
    return orders
      .filter((order) => UNPAID.includes(order.payment_status) || isExact(order))
      .sort((a, b) => Number(isExact(b)) - Number(isExact(a)))
      .map(({ id, display_id, total, currency_code, email }) => ({
        value: id,
        label: [`#${display_id}`, money(total, currency_code), email].filter(Boolean).join(" · "),
      }))
  }

  return (
    <SearchChoice
      {...chosen}
      label={t("fields.order")}
      placeholder={t("problems.findOrder")}
      nothingFound={t("problems.noUnpaidOrder")}
      cacheKey={["orders", suggestedId]}
      search={search}
    />
  )
}
