import { defineRouteConfig } from "@medusajs/admin-sdk"
import { Button } from "@medusajs/ui"
import { keepPreviousData } from "@tanstack/react-query"
import { type ReactElement, useMemo } from "react"
import { useSearchParams } from "react-router-dom"

import { breadcrumb } from "../../../components/common/links"
import { choiceFilter, dateFilter } from "../../../components/list/filters"
import { List } from "../../../components/list/list"
import { useListState } from "../../../components/list/use-list-state"
import { ProblemCard } from "../../../components/problems/problem-card"
import { useSibs } from "../../../lib/api"
import { PROBLEM_KINDS } from "../../../lib/vocabulary"
import { useWording } from "../../../lib/wording"

export default function ProblemsPage(): ReactElement {
  const wording = useWording()
  const filters = useMemo(
    () => [
      choiceFilter(wording, "kind", PROBLEM_KINDS, "problems.kind"),
      dateFilter(wording, "created_at"),
    ],
    [wording]
  )
  const state = useListState(filters)
  const [params] = useSearchParams()
  const status = params.get("status") === "resolved" ? "resolved" : "open"
  const query = useSibs(
    "problems",
    { ...state.query, status },
    { placeholderData: keepPreviousData }
  )

  return (
    <List
      words={`problems.${status}`}
      state={state}
      query={query}
      rows={query.data?.problems}
      body={{ render: (problem) => <ProblemCard key={problem.id} problem={problem} withLinks /> }}
      actions={
        <Button
          size="small"
          variant="secondary"
          onClick={() => state.change({ status: status === "open" ? "resolved" : null })}
        >
          {wording.t(`problems.${status}.showOthers`)}
        </Button>
      }
    />
  )
}

export const config = defineRouteConfig({
  label: "problems.open.title",
  translationNs: "sibs",
  rank: 4,
})
export const handle = breadcrumb("problems.open.title")
