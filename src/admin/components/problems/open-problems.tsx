import type { ReactElement } from "react"

import { useSibs } from "../../lib/api"
import { ProblemCard } from "./problem-card"

export function OpenProblems({
  of,
}: {
  of: { order_id: string } | { transaction_id: string }
}): ReactElement {
  const { data } = useSibs("problems", { ...of, status: "open" })
  return (
    <>
      {data?.problems.map((problem) => (
        <ProblemCard key={problem.id} problem={problem} />
      ))}
    </>
  )
}
