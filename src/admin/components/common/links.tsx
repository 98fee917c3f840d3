import type { ReactElement, ReactNode } from "react"
import { Link } from "react-router-dom"

import { useWording } from "../../lib/wording"

export function TextLink({ to, children }: { to: string; children: ReactNode }): ReactElement {
  return (
    <Link
      to={to}
      // It may sit in a table row that leads somewhere else.
      onClick={(event) => event.stopPropagation()}
      className="text-ui-fg-interactive-hover hover:underline"
    >
      {children}
    </Link>
  )
}

export function OrderLink({
  of: { order_id, order_display_id },
}: {
  of: { order_id: string | null; order_display_id: number | null }
}): ReactElement {
  const { t } = useWording()
  if (!order_id) return <span className="text-ui-fg-muted">{t("common.noOrder")}</span>
  return <TextLink to={`/orders/${order_id}`}>#{order_display_id}</TextLink>
}

function Crumb({ textKey }: { textKey: string }): string {
  return useWording().t(textKey)
}

/** A route's `handle`, which gives the dashboard its breadcrumb. */
export function breadcrumb(textKey: string): { breadcrumb: () => ReactElement } {
  return { breadcrumb: () => <Crumb textKey={textKey} /> }
}
