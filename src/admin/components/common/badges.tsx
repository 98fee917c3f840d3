import { StatusBadge } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { NotificationStatus, AttemptState } from "../../../types/vocabulary"
import { NOTIFICATION_COLORS, STATE_COLORS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"

export function StateBadge({ state }: { state: AttemptState }): ReactElement {
  const { t } = useWording()
  return <StatusBadge color={STATE_COLORS[state]}>{t(`state.${state}`)}</StatusBadge>
}

export function NotificationBadge({ status }: { status: NotificationStatus }): ReactElement {
  const { t } = useWording()
  return (
    <StatusBadge color={NOTIFICATION_COLORS[status]}>
      {t(`notifications.status.${status}`)}
    </StatusBadge>
  )
}
