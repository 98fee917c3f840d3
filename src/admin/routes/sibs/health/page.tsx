import { defineRouteConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import { breadcrumb } from "../../../components/common/links"
import { Loaded } from "../../../components/common/loaded"
import { Attempts } from "../../../components/health/attempts"
import { Figures } from "../../../components/health/figures"
import { Findings } from "../../../components/overview/findings"
import { useSibs } from "../../../lib/api"
import { useWording } from "../../../lib/wording"

export default function HealthPage(): ReactElement {
  const { t } = useWording()
  const health = useSibs("health")
  // It reads a month of payments, so it is not read again by the clock.
  const statistics = useSibs("statistics", {}, { refetchInterval: false })

  return (
    <div className="flex flex-col gap-3">
      <Loaded query={health}>
        {(reply) => (
          <>
            <Findings title={t("figures.title")} health={reply.health} />
            <Figures health={reply.health} />
          </>
        )}
      </Loaded>
      <Loaded query={statistics}>{(reply) => <Attempts {...reply.statistics} />}</Loaded>
    </div>
  )
}

export const config = defineRouteConfig({ label: "figures.title", translationNs: "sibs", rank: 7 })
export const handle = breadcrumb("figures.title")
