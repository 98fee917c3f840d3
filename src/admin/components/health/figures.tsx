import type { ReactElement } from "react"

import type { SibsHealth } from "../../../types/health"
import { useWording } from "../../lib/wording"
import { Figure } from "../common/figure"

/** The server stops counting here. */
const COUNT_CAP = 10_000

export function Figures({ health }: { health: SibsHealth }): ReactElement {
  const { t, number, dateTime } = useWording()
  const { backlog, last_notification_at: lastAt } = health
  const count = (value: number): string => number(value) + (value >= COUNT_CAP ? "+" : "")
  const refused = health.refusals.reduce((total, refusal) => total + refusal.count, 0)

  return (
    <div className="grid gap-3 sm:grid-cols-3">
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
