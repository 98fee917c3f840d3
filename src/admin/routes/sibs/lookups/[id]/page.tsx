import { createDataTableColumnHelper, type DataTableColumnDef, StatusBadge } from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"
import { useParams } from "react-router-dom"

import type { SibsLookupEntry } from "../../../../../types/lookups"
import { breadcrumb, OrderLink, TextLink } from "../../../../components/common/links"
import { choiceFilter } from "../../../../components/list/filters"
import { List } from "../../../../components/list/list"
import { useListState } from "../../../../components/list/use-list-state"
import { LookupSummary } from "../../../../components/lookups/lookup-summary"
import { REFRESH_MS, useSibs } from "../../../../lib/api"
import { keysOf, LOOKUP_COLORS } from "../../../../lib/vocabulary"
import { useWording, type Wording } from "../../../../lib/wording"

const PROGRESS_MS = 1000

type Row = SibsLookupEntry & { id: string }

const column = createDataTableColumnHelper<Row>()

function columnsOf({ t, money, sibsStatus, errorText }: Wording): DataTableColumnDef<Row>[] {
  return [
    column.display({
      id: "transaction_id",
      header: t("fields.transactionId"),
      cell: ({ row: { original: entry } }) => (
        <div>
          {entry.sibs_transaction_id ? (
            <TextLink to={`/sibs/payments/${entry.sibs_transaction_id}`}>{entry.id}</TextLink>
          ) : (
            entry.id
          )}
          <div className="txt-compact-xsmall text-ui-fg-muted">
            {entry.merchant_transaction_id !== entry.id && entry.merchant_transaction_id}
          </div>
        </div>
      ),
    }),
    column.display({
      id: "result",
      header: t("filters.result"),
      cell: ({ row: { original: entry } }) => (
        <StatusBadge color={LOOKUP_COLORS[entry.result]}>
          {t(`lookups.result.${entry.result}`)}
        </StatusBadge>
      ),
    }),
    column.display({
      id: "sibs_status",
      header: t("fields.sibsSays"),
      cell: ({ row: { original: entry } }) =>
        entry.subject
          ? t(`lookups.subject.${entry.subject}`, { word: sibsStatus(entry.sibs_status) ?? "–" })
          : (errorText(entry.error) ?? "–"),
    }),
    column.display({
      id: "order",
      header: t("fields.order"),
      cell: ({ row }) => (row.original.order_id ? <OrderLink of={row.original} /> : "–"),
    }),
    column.display({
      id: "problem",
      header: t("fields.problem"),
      cell: ({ row: { original: entry } }) =>
        entry.problem_id ? (
          <TextLink to={`/sibs/problems?q=${entry.problem_id}`}>{t("lookups.seeProblem")}</TextLink>
        ) : (
          "–"
        ),
    }),
    column.accessor((row): unknown => row.amount, {
      id: "amount",
      align: "right",
      headerAlign: "right",
      header: t("fields.amount"),
      cell: ({ row: { original: entry } }) => (entry.amount === null ? "–" : money(entry.amount)),
    }),
  ]
}

export default function LookupPage(): ReactElement {
  const { id = "" } = useParams()
  const wording = useWording()
  const columns = useMemo(() => columnsOf(wording), [wording])
  const filters = useMemo(
    () => [choiceFilter(wording, "result", keysOf(LOOKUP_COLORS), "lookups.result")],
    [wording]
  )
  const state = useListState(filters)
  const query = useSibs(`lookups/${encodeURIComponent(id)}`, state.query, {
    placeholderData: keepPreviousData,
    refetchInterval: ({ state: { data } }) =>
      data?.lookup.status === "running" ? PROGRESS_MS : REFRESH_MS,
  })
  const rows = useMemo(
    () => query.data?.entries.map((entry) => ({ ...entry, id: entry.transaction_id })),
    [query.data]
  )

  return (
    <div className="flex flex-col gap-3">
      {query.data && <LookupSummary lookup={query.data.lookup} />}
      <List
        words="lookups.entries"
        level="h2"
        state={state}
        query={query}
        rows={rows}
        hasSearch={false}
        body={{ columns }}
      />
    </div>
  )
}

export const handle = breadcrumb("common.details")
