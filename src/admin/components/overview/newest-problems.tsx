import type { ReactElement } from "react"

import { useSibs } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { TextLink } from "../common/links"
import { LoadError } from "../common/loaded"
import { ProblemCard } from "../problems/problem-card"

const MOST_SHOWN = 2

export function NewestProblems(): ReactElement | null {
  const { t, number } = useWording()
  const query = useSibs("problems", { status: "open", limit: MOST_SHOWN })
  if (!query.data) return query.isError ? <LoadError query={query} /> : null
  const { problems, count, count_capped } = query.data

  return (
    <>
      {problems.map((problem) => (
        <ProblemCard key={problem.id} problem={problem} withLinks />
      ))}
      {count > MOST_SHOWN && (
        <div className="txt-compact-small px-6 py-4">
          <TextLink to="/sibs/problems">
            {t("overview.allProblems", { total: number(count) + (count_capped ? "+" : "") })}
          </TextLink>
        </div>
      )}
    </>
  )
}
