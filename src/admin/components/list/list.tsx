import { Container, DataTable, type DataTableColumnDef, Hint, useDataTable } from "@medusajs/ui"
import type { UseQueryResult } from "@tanstack/react-query"
import type { MouseEvent, ReactElement, ReactNode } from "react"
import { useHref, useNavigate } from "react-router-dom"

import type { SibsPage } from "../../../types/lists"
import { useWording } from "../../lib/wording"
import { LoadError, Loading, Notice, OutOfDate } from "../common/loaded"
import { Title } from "../common/section"
import { type ListState, PAGE_SIZE } from "./use-list-state"

const NONE: never[] = []

type Props<Row extends object> = {
  /** The key of the list's `title`, `hint`, `empty` and `emptyHint`. */
  words: string
  state: ListState
  query: UseQueryResult<SibsPage>
  rows: Row[] | undefined
  actions?: ReactNode
  level?: "h1" | "h2"
  hasSearch?: boolean
  /** A table, whose rows may each lead to a path, or else rows that draw themselves. */
  body:
    | { columns: DataTableColumnDef<Row>[]; pathOf?: (row: Row) => string }
    | { render: (row: Row) => ReactElement }
}

export function List<Row extends { id: string }>(props: Props<Row>): ReactElement {
  const { words, state, query, rows = NONE, level = "h1", hasSearch = true, body } = props
  const { t } = useWording()
  const navigate = useNavigate()
  const pathOf = "columns" in body ? body.pathOf : undefined
  const root = useHref("/").replace(/\/$/, "")

  function open(event: MouseEvent, { id }: Row): void {
    // Whatever its types say, the table hands over a wrapper that shares only the row's id.
    const row = rows.find((one) => one.id === id)
    const path = row && pathOf?.(row)
    if (!path) return
    if (event.metaKey || event.ctrlKey) window.open(root + path)
    else void navigate(path)
  }

  const table = useDataTable<Row>({
    data: rows,
    columns: "columns" in body ? body.columns : NONE,
    getRowId: (row) => row.id,
    rowCount: query.data?.count,
    filters: state.filters,
    autoResetPageIndex: false,
    onRowClick: pathOf && open,
    search: { state: state.search, onSearchChange: (q) => state.change({ q: q || null }) },
    filtering: { state: state.filtering, onFilteringChange: state.filter },
    pagination: {
      state: { pageIndex: state.pageIndex, pageSize: PAGE_SIZE },
      onPaginationChange: ({ pageIndex }) => state.change({ page: String(pageIndex + 1) }),
    },
  })

  function content(): ReactElement {
    if (!query.data) return query.isError ? <LoadError query={query} /> : <Loading />
    if (rows.length > 0) {
      if ("columns" in body) return <DataTable.Table />
      return <div className="divide-y border-b">{rows.map(body.render)}</div>
    }
    return Object.keys(state.selection).length > 0 || state.pageIndex > 0 ? (
      <Notice
        title={t("list.noMatch")}
        hint={t(hasSearch ? "list.noMatchHint" : "list.removeFilter")}
      />
    ) : (
      <Notice title={t(`${words}.empty`)} hint={t(`${words}.emptyHint`)} />
    )
  }

  return (
    <Container className="overflow-hidden p-0">
      <DataTable instance={table}>
        <DataTable.Toolbar
          className="flex-wrap justify-between gap-3"
          translations={{ clearAll: t("list.clearAll") }}
        >
          <Title level={level} title={t(`${words}.title`)} hint={t(`${words}.hint`)} />
          <div className="flex flex-wrap items-center gap-2">
            {hasSearch && (
              <DataTable.Search
                className="w-72"
                placeholder={t("list.search")}
                aria-label={t("list.search")}
              />
            )}
            <DataTable.FilterMenu tooltip={t("list.addFilter")} />
            {props.actions}
          </div>
        </DataTable.Toolbar>
        {query.isRefetchError && <OutOfDate className="mx-6 mb-4" />}
        {query.data?.search_capped && <Hint className="px-6 pb-4">{t("list.searchCapped")}</Hint>}
        <div className={"columns" in body && rows.length > 0 ? undefined : "border-t"}>
          {content()}
        </div>
        {Boolean(query.data?.count) && (
          <DataTable.Pagination
            translations={{
              of: t(query.data?.count_capped ? "list.ofOver" : "list.of"),
              results: t("list.results"),
              pages: t("list.pages"),
              prev: t("list.previous"),
              next: t("list.next"),
            }}
          />
        )}
      </DataTable>
    </Container>
  )
}
