import type { ReactElement, ReactNode } from "react"
import { Link } from "react-router-dom"

import type { SibsOrderFields } from "../../../types/orders"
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

export function pathOfOrder({ order_id, order_is_draft }: SibsOrderFields): string {
  return `/${order_is_draft ? "draft-orders" : "orders"}/${order_id}`
}

export function OrderLink({ of: order }: { of: SibsOrderFields }): ReactElement {
  const { t } = useWording()
  if (!order.order_id) return <span className="text-ui-fg-muted">{t("common.noOrder")}</span>
  return <TextLink to={pathOfOrder(order)}>#{order.order_number}</TextLink>
}

function Crumb({ textKey }: { textKey: string }): string {
  return useWording().t(textKey)
}

/** A route's `handle`, which gives the dashboard its breadcrumb. */
export function breadcrumb(textKey: string): { breadcrumb: () => ReactElement } {
  return { breadcrumb: () => <Crumb textKey={textKey} /> }
}
