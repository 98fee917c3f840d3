import { Hint, Input, Skeleton } from "@medusajs/ui"
import { keepPreviousData, useQuery } from "@tanstack/react-query"
import { type ReactElement, useState } from "react"

import { Choice } from "../common/choice"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"

const FIELDS = "id,display_id,email,total,currency_code,payment_status"
/** Medusa cannot filter by payment status, so more are read than are shown. */
const READ = 100
const SHOWN = 6
/** An order asked for by its number is offered anyway, and the server says if it cannot be used. */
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
        limit: READ,
      }),
    staleTime: 0,
    placeholderData: keepPreviousData,
  })
  const isExact = (order: { display_id?: number }): number => Number(String(order.display_id) === q)
  const options = data?.orders
    .filter((order) => UNPAID.includes(order.payment_status) || isExact(order))
    .sort((a, b) => isExact(b) - isExact(a))
    .slice(0, SHOWN)
    .map(({ id, display_id, total, currency_code, email }) => ({
      value: id,
      label: [`#${display_id}`, money(total, currency_code), email].filter(Boolean).join(" · "),
    }))

  return (
    <div className="flex flex-col gap-3">
      <Input
        type="search"
        placeholder={t("problems.findOrder")}
        aria-label={t("problems.findOrder")}
        onChange={({ target }) => {
          setSearch(target.value)
          // A choice that is no longer on show must not be the one that gets the money.
          onChange(undefined)
        }}
      />
      {isPending && <Skeleton className="h-5 w-2/3" />}
      {error && <Hint variant="error">{error.message}</Hint>}
      {options?.length === 0 && <Hint>{t("problems.noUnpaidOrder")}</Hint>}
      <Choice label={t("fields.order")} options={options ?? []} value={value} onChange={onChange} />
    </div>
  )
}
