import type { ReactElement } from "react"

import type { SibsBuyer } from "../../../types/orders"

export function BuyerCell({ buyer }: { buyer: SibsBuyer | null }): ReactElement {
  const lines = [buyer?.name, buyer?.email].filter(Boolean)
  return (
    <div className="max-w-[8.5rem] xl:max-w-[14rem]" title={lines.join("\n")}>
      <div className="truncate">{lines[0] ?? "–"}</div>
      <div className="txt-compact-xsmall text-ui-fg-muted truncate">{lines[1]}</div>
    </div>
  )
}
