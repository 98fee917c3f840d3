import { TriangleRightMini } from "@medusajs/icons"
import type { ReactElement, ReactNode } from "react"

import { useWording } from "../../lib/wording"
import { Title } from "../common/section"

/** Folded away, but in the page, so that a refusal or the browser's search can lead into it. */
export function Advanced({ children }: { children: ReactNode }): ReactElement {
  const { t } = useWording()
  return (
    <details className="group">
      <summary className="bg-ui-bg-base shadow-elevation-card-rest focus-visible:shadow-borders-focus flex cursor-pointer items-center gap-3 rounded-lg px-6 py-4 outline-none [&::-webkit-details-marker]:hidden">
        <Title title={t("settings.advanced")} hint={t("settings.advancedHint")} />
        <TriangleRightMini className="text-ui-fg-muted shrink-0 group-open:rotate-90" />
      </summary>
      <div className="mt-3 flex flex-col gap-3">{children}</div>
    </details>
  )
}
