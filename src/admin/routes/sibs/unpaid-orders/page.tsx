import { defineRouteConfig } from "@medusajs/admin-sdk"
import {
  createDataTableColumnHelper,
  type DataTableColumnDef,
  type DataTableFilter,
  StatusBadge,
} from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"

import type { SibsUnpaidOrder } from "../../../../types/orders"
import { breadcrumb, OrderLink, pathOfOrder } from "../../../components/common/links"
import { BuyerCell } from "../../../components/list/buyer-cell"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { useSibs } from "../../../lib/api"
import { inThrees, useWording, type Wording } from "../../../lib/wording"

type Row = SibsUnpaidOrder & { id: string }

const column = createDataTableColumnHelper<Row>()

function columnsOf({ t, money, dateTime }: Wording): DataTableColumnDef<Row>[] {
  return [
    column.display({
      id: "order",
      header: t("fields.order"),
      cell: ({ row }) => <OrderLink of={row.original} />,
    }),
    column.display({
      id: "buyer",
      header: t("fields.buyer"),
      cell: ({ row }) => <BuyerCell buyer={row.original.buyer} />,
    }),
    column.display({
      id: "reference",
      header: t("fields.reference"),
      cell: ({
        row: {
          original: { entity, reference },
        },
      }) =>
        reference ? (
          <div>
            <div>{inThrees(reference)}</div>
            <div className="txt-compact-xsmall text-ui-fg-muted">
              {t("fields.entity")} {entity}
            </div>
          </div>
        ) : (
          "–"
        ),
    }),
    column.display({
      id: "expires_at",
      header: t("unpaid.deadline"),
      cell: ({ row: { original } }) =>
        original.expires_at ? dateTime(original.expires_at) : t("unpaid.nothingOpen"),
    }),
    column.display({
      id: "shipped",
      header: t("filters.shipped"),
      cell: ({ row: { original } }) => (
        <StatusBadge color={original.shipped ? "red" : "grey"}>
          {t(`unpaid.shipped.${original.shipped}`)}
        </StatusBadge>
      ),
    }),
    column.accessor((row): unknown => row.outstanding_amount, {
      id: "outstanding_amount",
      align: "right",
      headerAlign: "right",
      header: t("fields.outstanding"),
      cell: ({ row }) => money(row.original.outstanding_amount),
    }),
  ]
}

function filtersOf({ t }: Wording): DataTableFilter[] {
  const options = ["true", "false"].map((value) => ({ value, label: t(`unpaid.shipped.${value}`) }))
  return [{ id: "shipped", type: "radio", label: t("filters.shipped"), options }]
}

export default function UnpaidOrdersPage(): ReactElement {
  const wording = useWording()
  const columns = useMemo(() => columnsOf(wording), [wording])
  const state = useListState(useMemo(() => filtersOf(wording), [wording]))
  // It reads every unpaid order, so it is not read again by the clock.
  const query = useSibs("orders", state.query, {
    placeholderData: keepPreviousData,
    refetchInterval: false,
  })
  const rows = useMemo(
    () => query.data?.orders.map((order) => ({ ...order, id: order.order_id })),
    [query.data]
  )

  return (
    <List
      words="unpaid"
      state={state}
      query={query}
      rows={rows}
      body={{ columns, pathOf: pathOfOrder }}
    />
  )
}

export const config = defineRouteConfig({ label: "unpaid.title", translationNs: "sibs", rank: 3 })
export const handle = breadcrumb("unpaid.title")
