import { CheckCircleSolid, ExclamationCircleSolid } from "@medusajs/icons"
import { Button, Text } from "@medusajs/ui"
import { useQuery } from "@tanstack/react-query"
import { type ReactElement, useState } from "react"

import type { ProblemAction } from "../../../types/vocabulary"
import type { SibsProblem, SibsProblemLogEntry, SibsProblemRefusal } from "../../../types/problems"
import { OrderLink, TextLink } from "../common/links"
import { sdk } from "../../lib/sdk"
import { useWording } from "../../lib/wording"
import { explainProblem } from "./explain"
import { Purchase } from "./purchase"
import { ResolveDialog } from "./resolve-dialog"

type Props = { problem: SibsProblem; withLinks?: boolean }

export function ProblemCard({ problem, withLinks }: Props): ReactElement {
  const wording = useWording()
  const { t, dateTime } = wording
  const [action, setAction] = useState<ProblemAction | null>(null)
  const title = t(`problems.kind.${problem.kind}`)
  const isCanceled = problem.kind === "leftover_order" && problem.resolution === "discarded"
  const tries = [...problem.log, ...problem.refusals].sort((a, b) => a.at.localeCompare(b.at))

  return (
    <article aria-label={title} className="flex gap-3 px-6 py-4">
      {problem.status === "open" ? (
        <ExclamationCircleSolid className="text-ui-tag-red-icon mt-0.5 shrink-0" />
      ) : (
        <CheckCircleSolid className="text-ui-tag-green-icon mt-0.5 shrink-0" />
      )}
      <div className="flex min-w-0 flex-1 flex-col gap-1">
        <div className="txt-compact-small flex flex-wrap gap-x-3">
          <span className="font-medium">{title}</span>
          {withLinks && <OrderLink of={problem} />}
          {withLinks && problem.sibs_transaction_id && (
            <TextLink to={`/sibs/payments/${problem.sibs_transaction_id}`}>
              {problem.transaction_id ?? t("payments.one")}
            </TextLink>
          )}
          <span className="text-ui-fg-subtle ml-auto">{dateTime(problem.created_at)}</span>
        </div>
        {(withLinks || problem.items.length > 0) && <Purchase problem={problem} />}
        <Text size="small" className="text-ui-fg-subtle max-w-3xl [overflow-wrap:anywhere]">
          {explainProblem(problem, wording)}
        </Text>
        {problem.status === "open" && problem.detail.retry_at && (
          <Text size="small" className="text-ui-fg-subtle">
            {t("problems.nextTry", { time: dateTime(problem.detail.retry_at) })}
          </Text>
        )}
        {tries.map((entry) => (
          <LogLine key={entry.at} entry={entry} meaning={problem.meanings[entry.action]} />
        ))}
        {problem.resolved_at && (
          <Text size="small" weight="plus">
            {t(`problems.resolution.${isCanceled ? "canceled" : problem.resolution}`)} ·{" "}
            {dateTime(problem.resolved_at)}
          </Text>
        )}
        <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
          {problem.actions.map((name) => (
            <Button key={name} size="small" variant="secondary" onClick={() => setAction(name)}>
              {t(`problems.action.${problem.meanings[name]}.label`)}
            </Button>
          ))}
        </div>
      </div>
      {action && (
        <ResolveDialog problem={problem} action={action} onClose={() => setAction(null)} />
      )}
    </article>
  )
}

function LogLine({
  entry,
  meaning = entry.action,
}: {
  meaning?: string
  entry: SibsProblemLogEntry & Partial<SibsProblemRefusal>
}): ReactElement {
  const { t, dateTime, refusal } = useWording()
  // An API key, or a user who has been removed, is shown by its id.
  const { data } = useQuery({
    queryKey: ["sibs-actor", entry.by],
    queryFn: () => sdk.admin.user.retrieve(entry.by, { fields: "email" }),
    enabled: entry.by.startsWith("user_"),
  })
  const action = t(`problems.action.${meaning}.label`)
  const what = entry.refusal ? t("problems.refused", { action }) : action
  const obstacleId = entry.refusal?.details.problem_id

  return (
    <Text
      size="small"
      className="text-ui-fg-subtle max-w-3xl border-l-2 pl-2 [overflow-wrap:anywhere]"
    >
      {[what, data?.user.email ?? entry.by, dateTime(entry.at), entry.note]
        .filter(Boolean)
        .join(" · ")}
      {entry.refusal && <span className="block">{refusal(entry.refusal)}</span>}
      {obstacleId && (
        <TextLink to={`/sibs/problems?q=${obstacleId}`}>{t("problems.seeObstacle")}</TextLink>
      )}
    </Text>
  )
}
