import type { HttpTypes } from "@medusajs/framework/types"
import type { ReactElement } from "react"

import { get } from "../../lib/api"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"
import type { Option } from "../common/choice"
import { type Chosen, OPTIONS_SHOWN, SearchChoice } from "../common/search-choice"

const FIELDS =
  "id,display_id,custom_display_id,email,status,payment_status,currency_code,total,summary,created_at"
/** Medusa cannot filter by what is owed, so more are read than are shown. */
const ORDERS_READ = 100

type Order = HttpTypes.AdminOrder | HttpTypes.AdminDraftOrder
type Props = Chosen & {
  /** The order to offer until something is searched for. */
  suggestedId: string | null
  /** The money that is to be attached, in euros. */
  amount: number | undefined
}

const numberOf = (order: Order): string =>
  order.custom_display_id?.replace(/^#\s*/, "") || String(order.display_id)

const mayOwe = ({ status, payment_status, currency_code, summary }: Order): boolean =>
  status !== "canceled" &&
  payment_status !== "authorized" &&
  currency_code === "eur" &&
  summary.pending_difference > 0

export function OrderPicker({ suggestedId, amount, ...chosen }: Props): ReactElement {
  const { t, money } = useWording()

  async function search(text: string): Promise<Option[]> {
    const q = text.replace(/^#\s*/, "").toLowerCase()
    const query = {
      ...(q ? { q } : suggestedId && { id: suggestedId }),
      fields: FIELDS,
      order: "-created_at",
      limit: ORDERS_READ,
    }
    const [{ orders }, { draft_orders }] = await Promise.all([
      sdk.admin.order.list(query),
      sdk.admin.draftOrder.list(query),
    ])
    // An order asked for by its number is offered anyway, with a word on why it cannot be used.
    const isExact = (order: Order): boolean =>
      [numberOf(order).toLowerCase(), String(order.display_id)].includes(q)
    const offered = [...orders, ...draft_orders]
      .filter((order) => mayOwe(order) || isExact(order))
      .sort((a, b) => Number(isExact(b)) - Number(isExact(a)) || b.id.localeCompare(a.id))
    return Promise.all(offered.slice(0, OPTIONS_SHOWN).map(toOption))
  }

  async function toOption(order: Order): Promise<Option> {
    // Medusa's own figure leaves out money that is held.
    const { order: standing } = await get(`orders/${order.id}`, {})
    const draft = order.status === "draft" && t("problems.picker.draft")
    return {
      value: order.id,
      label: [`#${numberOf(order)}`, draft, order.email].filter(Boolean).join(" · "),
      hint: standing?.can_request
        ? describeDebt(standing.outstanding_amount)
        : t("problems.picker.owesNothing"),
    }
  }

  function describeDebt(owed: number): string {
    const extraCents = Math.round(((amount ?? owed) - owed) * 100)
    const key = extraCents === 0 ? "owes" : extraCents > 0 ? "leftOver" : "stillOwed"
    return t(`problems.picker.${key}`, {
      owed: money(owed),
      rest: money(Math.abs(extraCents) / 100),
    })
  }

  return (
    <SearchChoice
      {...chosen}
      label={t("fields.order")}
      placeholder={t("problems.findOrder")}
      nothingFound={t("problems.noUnpaidOrder")}
      cacheKey={["orders", suggestedId, amount]}
      search={search}
    />
  )
}
