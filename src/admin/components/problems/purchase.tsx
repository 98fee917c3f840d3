import { Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsProblem } from "../../../types/problems"
import { useWording } from "../../lib/wording"
import { TextLink } from "../common/links"

/** Whose money a problem is about, and what it was for. */
export function Purchase({ problem: { buyer, items } }: { problem: SibsProblem }): ReactElement {
  const { t } = useWording()
  const who = [buyer?.name, buyer?.email].filter(Boolean).join(" · ")

  return (
    <>
      {who && (
        <Text size="small" className="[overflow-wrap:anywhere]">
          {buyer?.customer_id ? (
            <TextLink to={`/customers/${buyer.customer_id}`}>{who}</TextLink>
          ) : (
            who
          )}
        </Text>
      )}
      {items.length > 0 && (
        <ul aria-label={t("problems.items")} className="txt-small [overflow-wrap:anywhere]">
          {items.map(({ title, variant_title, quantity }, index) => (
            <li key={index}>
              {quantity} × {title}
              {variant_title && <span className="text-ui-fg-subtle"> · {variant_title}</span>}
            </li>
          ))}
        </ul>
      )}
    </>
  )
}
