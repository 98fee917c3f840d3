import { Hint, Input, Skeleton } from "@medusajs/ui"
import { keepPreviousData, useQuery } from "@tanstack/react-query"
import { type ReactElement, useEffect, useState } from "react"

import { Choice } from "../common/choice"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"

const FIELDS = "id,display_id,email,total,currency_code,payment_status"
/** Medusa cannot filter by payment status, so more are read than are shown. */
const ORDERS_READ = 100
const ORDERS_SHOWN = 6
const UNPAID = ["not_paid", "awaiting"]

type Props = {
  /** The order to offer until something is searched for. */
  suggestedId: string | null
  value: string | undefined
  onChange: (orderId: string | undefined) => void
}

export function OrderPicker({ suggestedId, value, onChange }: Props): ReactElement {
  const { t, money } = useWording()
  const [search, setSearch] = useState("")
  const q = search.trim().replace(/^#/, "")
  const filter = q ? { q } : suggestedId ? { id: suggestedId } : {}

  const { data, error, isPending } = useQuery({
    queryKey: ["sibs", "unpaid-orders", filter],
    queryFn: () =>
      sdk.admin.order.list({
        ...filter,
        status: "pending",
        fields: FIELDS,
        order: "-created_at",
        limit: ORDERS_READ,
      }),
    staleTime: 0,
    placeholderData: keepPreviousData,
  })
  // An order asked for by its number is offered anyway, and the server says if it cannot be used.
  const isExact = (order: { display_id?: number }): boolean => String(order.display_id) === q
  const options = data?.orders
    .filter((order) => UNPAID.includes(order.payment_status) || isExact(order))
    .sort((a, b) => Number(isExact(b)) - Number(isExact(a)))
    .slice(0, ORDERS_SHOWN)
    .map(({ id, display_id, total, currency_code, email }) => ({
      value: id,
      label: [`#${display_id}`, money(total, currency_code), email].filter(Boolean).join(" · "),
    }))

  // A choice that is no longer on show must not be the one that gets the money.
  const isChoiceHidden = value !== undefined && !options?.some((option) => option.value === value)
  useEffect(() => {
    if (isChoiceHidden) onChange(undefined)
  }, [isChoiceHidden, onChange])

  return (
    <div className="flex flex-col gap-3">
      <Input
        type="search"
        placeholder={t("problems.findOrder")}
        aria-label={t("problems.findOrder")}
        onChange={({ target }) => setSearch(target.value)}
      />
      {isPending && <Skeleton className="h-5 w-2/3" />}
      {error && <Hint variant="error">{error.message}</Hint>}
      {options?.length === 0 && <Hint>{t("problems.noUnpaidOrder")}</Hint>}
      <Choice label={t("fields.order")} options={options ?? []} value={value} onChange={onChange} />
    </div>
  )
}
