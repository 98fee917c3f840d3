import { Badge, StatusBadge } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsMode } from "../../../types"
import type { NotificationStatus, AttemptState } from "../../../types/vocabulary"
import { NOTIFICATION_COLORS, STATE_COLORS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"

export function StateBadge({ state }: { state: AttemptState }): ReactElement {
  const { t } = useWording()
  return <StatusBadge color={STATE_COLORS[state]}>{t(`state.${state}`)}</StatusBadge>
}

/** Real money needs no mark. */
export function TestBadge({ mode }: { mode: SibsMode | undefined }): ReactElement | null {
  const { t } = useWording()
  if (mode !== "test") return null
  return (
    <Badge size="2xsmall" color="orange" title={t("mode.testHint")}>
      {t("mode.test")}
    </Badge>
  )
}

export function NotificationBadge({ status }: { status: NotificationStatus }): ReactElement {
  const { t } = useWording()
  return (
    <StatusBadge color={NOTIFICATION_COLORS[status]}>
      {t(`notifications.status.${status}`)}
    </StatusBadge>
  )
}
