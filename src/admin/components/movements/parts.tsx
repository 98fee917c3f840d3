import { Badge } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsMovement } from "../../../types"
import { useWording } from "../../lib/wording"

export function NoticedBadge({ of }: { of: SibsMovement }): ReactElement | null {
  const { t } = useWording()
  if (of.date_source !== "noticed") return null
  return (
    <Badge size="2xsmall" title={t("movements.noticedHint")}>
      {t("movements.noticed")}
    </Badge>
  )
}

/** The id under which SIBS' Backoffice lists it. Null for a refund that was recorded by hand. */
export function sibsIdOf(movement: SibsMovement): string | null {
  const { kind, operation_transaction_id, transaction_id } = movement
  return operation_transaction_id ?? (kind === "refund" ? null : transaction_id)
}
