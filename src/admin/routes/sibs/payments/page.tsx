import { defineRouteConfig } from "@medusajs/admin-sdk"
import { createDataTableColumnHelper, type DataTableColumnDef } from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"

import type { SibsTransaction } from "../../../../types/transactions"
import { StateBadge } from "../../../components/common/badges"
import { breadcrumb, OrderLink, TextLink } from "../../../components/common/links"
import { choiceFilter, dateFilter } from "../../../components/list/filters"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { ExportButton } from "../../../components/payments/export-button"
import { useSibs } from "../../../lib/api"
import { keysOf, METHODS, STATE_COLORS } from "../../../lib/vocabulary"
import { inThrees, useWording, type Wording } from "../../../lib/wording"

const column = createDataTableColumnHelper<SibsTransaction>()

function columnsOf({ t, money, dateTime }: Wording): DataTableColumnDef<SibsTransaction>[] {
  return [
    column.display({
      id: "created_at",
      header: t("fields.date"),
      cell: ({ row }) => <TextLink to={row.id}>{dateTime(row.original.created_at)}</TextLink>,
    }),
    column.display({
      id: "order",
      header: t("fields.order"),
      cell: ({ row }) => <OrderLink of={row.original} />,
    }),
    column.display({
      id: "method",
      header: t("fields.method"),
      cell: ({ row }) => t(`method.${row.original.method}`),
    }),
    column.display({
      id: "payer",
      header: t("fields.referenceOrPhone"),
      cell: ({ row: { original } }) =>
        original.reference ? inThrees(original.reference) : (original.masked_phone ?? "–"),
    }),
    column.display({
      id: "transaction_id",
      header: t("fields.transactionId"),
      cell: ({ row }) => row.original.transaction_id ?? "–",
    }),
    column.display({
      id: "state",
      header: t("fields.state"),
      cell: ({ row }) => <StateBadge state={row.original.state} />,
    }),
    column.accessor((row): unknown => row.amount, {
      id: "amount",
      align: "right",
      headerAlign: "right",
      header: t("fields.amount"),
      cell: ({ row }) => money(row.original.amount),
    }),
  ]
}

export default function PaymentsPage(): ReactElement {
  const wording = useWording()
  const columns = useMemo(() => columnsOf(wording), [wording])
  const filters = useMemo(
    () => [
      choiceFilter(wording, "state", keysOf(STATE_COLORS), "state"),
      choiceFilter(wording, "method", METHODS, "method"),
      dateFilter(wording, "created_at"),
      dateFilter(wording, "paid_at"),
    ],
    [wording]
  )
  const state = useListState(filters)
  const query = useSibs("transactions", state.query, { placeholderData: keepPreviousData })

  return (
    <List
      words="payments"
      state={state}
      query={query}
      rows={query.data?.transactions}
      body={{ columns }}
      actions={<ExportButton selection={state.selection} />}
    />
  )
}

export const config = defineRouteConfig({ label: "payments.title", translationNs: "sibs", rank: 1 })
export const handle = breadcrumb("payments.title")
