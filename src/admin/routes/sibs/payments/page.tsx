import { defineRouteConfig } from "@medusajs/admin-sdk"
import {
  createDataTableColumnHelper,
  type DataTableColumnDef,
  type DataTableFilter,
} from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"

import type { SibsAccount } from "../../../../types"
import type { SibsTransaction } from "../../../../types/transactions"
import { StateBadge, TestBadge } from "../../../components/common/badges"
import { breadcrumb, OrderLink, TextLink } from "../../../components/common/links"
import { BuyerCell } from "../../../components/list/buyer-cell"
import { accountFilter, choiceFilter, dateFilter } from "../../../components/list/filters"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { ExportButton } from "../../../components/payments/export-button"
import { useOtherAccounts } from "../../../lib/accounts"
import { useSibs } from "../../../lib/api"
import { keysOf, METHODS, STATE_COLORS } from "../../../lib/vocabulary"
import { inThrees, useWording, type Wording } from "../../../lib/wording"

const column = createDataTableColumnHelper<SibsTransaction>()

function columnsOf(
  { t, money, dateTime }: Wording,
  accounts: SibsAccount[]
): DataTableColumnDef<SibsTransaction>[] {
  const account = column.display({
    id: "account",
    header: t("fields.account"),
    cell: ({ row }) => row.original.account_name ?? t("accounts.default"),
  })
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
      id: "buyer",
      header: t("fields.buyer"),
      cell: ({ row }) => <BuyerCell buyer={row.original.buyer} />,
    }),
    ...(accounts.length > 0 ? [account] : []),
    column.display({
      id: "method",
      header: t("fields.method"),
      cell: ({ row: { original } }) => (
        <div>
          <div>{t(`method.${original.method}`)}</div>
          <div className="txt-compact-xsmall text-ui-fg-muted">
            {original.reference ? inThrees(original.reference) : original.masked_phone}
          </div>
        </div>
      ),
    }),
    column.display({
      id: "state",
      header: t("fields.state"),
      cell: ({ row }) => (
        <div className="flex items-center gap-2">
          <StateBadge state={row.original.state} />
          <TestBadge mode={row.original.mode} />
        </div>
      ),
    }),
    column.accessor((row): unknown => row.amount, {
      id: "amount",
      align: "right",
      headerAlign: "right",
      header: t("fields.amount"),
      cell: ({ row }) => money(row.original.amount),
    }),
    // Last, since it is what a narrow window can best do without.
    column.display({
      id: "transaction_id",
      header: t("fields.transactionId"),
      cell: ({ row }) => row.original.transaction_id ?? "–",
    }),
  ]
}

function filtersOf(wording: Wording, accounts: SibsAccount[]): DataTableFilter[] {
  return [
    choiceFilter(wording, "state", keysOf(STATE_COLORS), "state"),
    choiceFilter(wording, "method", METHODS, "method"),
    choiceFilter(wording, "mode", ["live", "test"], "mode"),
    ...accountFilter(wording, accounts),
    dateFilter(wording, "created_at"),
    dateFilter(wording, "paid_at"),
  ]
}

export default function PaymentsPage(): ReactElement {
  const wording = useWording()
  const accounts = useOtherAccounts()
  const columns = useMemo(() => columnsOf(wording, accounts), [wording, accounts])
  const filters = useMemo(() => filtersOf(wording, accounts), [wording, accounts])
  const state = useListState(filters)
  const query = useSibs("transactions", state.query, { placeholderData: keepPreviousData })

  return (
    <List
      words="payments"
      state={state}
      query={query}
      rows={query.data?.transactions}
      body={{ columns, pathOf: ({ id }) => `/sibs/payments/${id}` }}
      actions={<ExportButton of="payments" selection={state.selection} />}
    />
  )
}

export const config = defineRouteConfig({ label: "payments.title", translationNs: "sibs", rank: 1 })
export const handle = breadcrumb("payments.title")
