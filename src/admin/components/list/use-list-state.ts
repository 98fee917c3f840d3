import type { DataTableFilter, DataTableFilteringState } from "@medusajs/ui"
import { useMemo } from "react"
import { useSearchParams } from "react-router-dom"

import type { Query } from "../../lib/api"

export const PAGE_SIZE = 20

export type ListState = {
  filters: DataTableFilter[]
  search: string
  filtering: DataTableFilteringState
  pageIndex: number
  /** The search and the filters, as the API takes them. */
  selection: Query
  /** The same, with the page. */
  query: Query
  /** Null removes a parameter. Any change but of the page leads back to the first page. */
  change: (params: Record<string, string | null>) => void
}

/** Kept in the address, so that Back returns to the same rows and a view can be shared. */
export function useListState(filters: DataTableFilter[]): ListState {
  const [params, setParams] = useSearchParams()

  return useMemo(() => {
    const search = params.get("q") ?? ""
    const pageIndex = Math.max(0, Math.trunc(Number(params.get("page"))) - 1 || 0)
    const filtering = Object.fromEntries(
      filters.flatMap(({ id }) => (params.has(id) ? [[id, parse(params.get(id))]] : []))
    )
    // A filter has no value between being added and being answered.
    const answered = Object.entries(filtering).filter(([, value]) => value !== null)
    const selection = { ...Object.fromEntries(answered), ...(search && { q: search }) }

    const change: ListState["change"] = (changes) => {
      const next = new URLSearchParams(window.location.search)
      for (const [name, value] of Object.entries({ page: null, ...changes })) {
        if (value === null) next.delete(name)
        else next.set(name, value)
      }
      setParams(next, { replace: true })
    }
    const query = { ...selection, limit: PAGE_SIZE, offset: pageIndex * PAGE_SIZE }
    return { filters, search, filtering, pageIndex, selection, query, change }
  }, [filters, params, setParams])
}

function parse(json: string | null): unknown {
  try {
    return JSON.parse(json ?? "")
  } catch {
    return null
  }
}
