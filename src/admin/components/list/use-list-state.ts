import type { DataTableFilter, DataTableFilteringState } from "@medusajs/ui"
import { useMemo } from "react"
import { useSearchParams } from "react-router-dom"

import type { Query } from "../../lib/api"
import { fromPicker, toPicker } from "../../lib/days"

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
  filter: (next: DataTableFilteringState) => void
}

/** Kept in the address, so that Back returns to the same rows and a view can be shared. */
export function useListState(filters: DataTableFilter[]): ListState {
  const [params, setParams] = useSearchParams()

  return useMemo(() => {
    const search = params.get("q") ?? ""
    const pageIndex = Math.max(0, Math.trunc(Number(params.get("page"))) - 1 || 0)
    const chosen = filters.filter(({ id }) => params.has(id)).map(({ id }) => id)
    const filtering = Object.fromEntries(chosen.map((id) => [id, parse(params.get(id), toPicker)]))
    // A filter has no value between being added and being answered.
    const answered = chosen
      .map((id) => [id, parse(params.get(id))] as const)
      .filter(([, value]) => value !== null)
    const selection = { ...Object.fromEntries(answered), ...(search && { q: search }) }

    const change: ListState["change"] = (changes) => {
      const next = new URLSearchParams(window.location.search)
      for (const [name, value] of Object.entries({ page: null, ...changes })) {
        if (value === null) next.delete(name)
        else next.set(name, value)
      }
      setParams(next, { replace: true })
    }
    const filter: ListState["filter"] = (next) =>
      change(
        Object.fromEntries(
          filters.map(({ id }) => [
            id,
            id in next ? JSON.stringify(next[id] ?? null, onBounds(fromPicker)) : null,
          ])
        )
      )
    const query = { ...selection, limit: PAGE_SIZE, offset: pageIndex * PAGE_SIZE }
    return { filters, search, filtering, pageIndex, selection, query, change, filter }
  }, [filters, params, setParams])
}

/** The address and the API have a range's ends as bare days, which the server cuts in Lisbon. */
function onBounds(convert: (date: string) => string): (key: string, value: unknown) => unknown {
  return (key, value) => (key.startsWith("$") && typeof value === "string" ? convert(value) : value)
}

function parse(json: string | null, convertDay = (day: string): string => day): unknown {
  try {
    return JSON.parse(json ?? "", onBounds(convertDay))
  } catch {
    return null
  }
}
