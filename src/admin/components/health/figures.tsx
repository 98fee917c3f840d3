import { Container, Text } from "@medusajs/ui"
import type { ReactElement } from "react"
import { Link } from "react-router-dom"

import type { SibsHealth } from "../../../types/health"
import { useWording } from "../../lib/wording"

/** The server stops counting here. */
const COUNT_CAP = 10_000

export function Figures({ health }: { health: SibsHealth }): ReactElement {
  const { t, number, dateTime } = useWording()
  const { backlog, last_notification_at: lastAt } = health
  const count = (value: number): string => number(value) + (value >= COUNT_CAP ? "+" : "")
  const refused = health.refusals.reduce((total, refusal) => total + refusal.count, 0)

  return (
    <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
      <Figure
        to="/sibs/problems"
        label={t("figures.problems")}
        value={count(health.open_problems)}
        note={t("figures.problemsNote")}
      />
      <Figure
        to='/sibs/notifications?status=["received"]'
        label={t("figures.backlog")}
        value={count(backlog.count)}
        note={
          backlog.oldest_at
            ? t("figures.oldest", { date: dateTime(backlog.oldest_at) })
            : t("figures.nothingWaits")
        }
      />
      <Figure
        to='/sibs/notifications?status=["failed"]'
        label={t("figures.failed")}
        value={count(health.failed_notifications)}
        note={t("figures.failedNote")}
      />
      <Figure
        to="/sibs/notifications"
        label={t("figures.lastWebhook")}
        value={lastAt ? dateTime(lastAt) : t("common.never")}
        note={t("figures.refused", { total: number(refused) })}
      />
    </div>
  )
}

function Figure(props: { to: string; label: string; value: string; note: string }): ReactElement {
  return (
    <Link to={props.to} className="focus-visible:shadow-borders-focus rounded-lg outline-none">
      <Container className="hover:bg-ui-bg-base-hover transition-fg h-full px-6 py-4">
        <Text size="small" weight="plus" className="text-ui-fg-subtle">
          {props.label}
        </Text>
        <Text size="xlarge" weight="plus" className="tabular-nums">
          {props.value}
        </Text>
        <Text size="small" className="text-ui-fg-subtle">
          {props.note}
        </Text>
      </Container>
    </Link>
  )
}
