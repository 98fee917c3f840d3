import { defineRouteConfig } from "@medusajs/admin-sdk"
import { createDataTableColumnHelper, type DataTableColumnDef } from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"

import type { SibsMovement } from "../../../../types"
import { TestBadge } from "../../../components/common/badges"
import { breadcrumb, OrderLink, TextLink } from "../../../components/common/links"
import { accountFilter, choiceFilter, dateFilter } from "../../../components/list/filters"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { NoticedBadge, sibsIdOf } from "../../../components/movements/parts"
import { ExportButton } from "../../../components/payments/export-button"
import { useOtherAccounts } from "../../../lib/accounts"
import { useSibs } from "../../../lib/api"
import { METHODS } from "../../../lib/vocabulary"
import { useWording, type Wording } from "../../../lib/wording"

const KINDS = ["payment", "refund", "reversal"] satisfies SibsMovement["kind"][]

const column = createDataTableColumnHelper<SibsMovement>()

function columnsOf({ t, money, lisbonTime }: Wording): DataTableColumnDef<SibsMovement>[] {
  return [
    column.display({
      id: "happened_at",
      header: t("fields.date"),
      cell: ({ row: { original } }) => (
        <div className="flex flex-col items-start">
          <TextLink to={`/sibs/payments/${original.sibs_transaction_id}`}>
            {lisbonTime(original.happened_at)}
          </TextLink>
          <NoticedBadge of={original} />
        </div>
      ),
    }),
    column.display({
      id: "kind",
      header: t("filters.kind"),
      cell: ({ row }) => (
        <div className="flex items-center gap-2">
          <div>
            {t(`movements.kind.${row.original.kind}`)}
            <div className="txt-compact-xsmall">{t(`method.${row.original.method}`)}</div>
          </div>
          <TestBadge mode={row.original.mode} />
        </div>
      ),
    }),
    column.accessor((row): unknown => row.amount, {
      id: "amount",
      align: "right",
      headerAlign: "right",
      header: t("fields.amount"),
      cell: ({ row }) => money(row.original.amount, row.original.currency_code),
    }),
    column.display({
      id: "order",
      header: t("fields.order"),
      cell: ({ row }) => <OrderLink of={row.original} />,
    }),
    column.display({
      id: "transaction_id",
      header: t("fields.transactionId"),
      cell: ({ row }) => sibsIdOf(row.original) ?? "–",
    }),
  ]
}

export default function MovementsPage(): ReactElement {
  const wording = useWording()
  const accounts = useOtherAccounts()
  const columns = useMemo(() => columnsOf(wording), [wording])
  const filters = useMemo(
    () => [
      dateFilter(wording, "happened_at"),
      choiceFilter(wording, "kind", KINDS, "movements.kind"),
      choiceFilter(wording, "method", METHODS, "method"),
      choiceFilter(wording, "mode", ["live", "test"], "mode"),
      ...accountFilter(wording, accounts),
    ],
    [wording, accounts]
  )
  const state = useListState(filters)
  const query = useSibs("movements", state.query, { placeholderData: keepPreviousData })

  return (
    <List
      words="movements"
      state={state}
      query={query}
      rows={query.data?.movements}
      body={{ columns, pathOf: (row) => `/sibs/payments/${row.sibs_transaction_id}` }}
      actions={<ExportButton of="movements" selection={state.selection} />}
    />
  )
}

export const config = defineRouteConfig({
  label: "movements.title",
  translationNs: "sibs",
  rank: 2,
})
export const handle = breadcrumb("movements.title")
