import { defineRouteConfig } from "@medusajs/admin-sdk"
import { CreditCard } from "@medusajs/icons"
import type { ReactElement } from "react"

import { breadcrumb } from "../../components/common/links"
import { Loaded } from "../../components/common/loaded"
import { Checklist } from "../../components/overview/checklist"
import { Figures } from "../../components/health/figures"
import { Findings } from "../../components/overview/findings"
import { Statistics } from "../../components/health/attempts"
import { useSibs } from "../../lib/api"

export default function OverviewPage(): ReactElement {
  const health = useSibs("health")
  // It reads a month of payments, so it is not read again by the clock.
  const statistics = useSibs("statistics", {}, { refetchInterval: false })

  return (
    <div className="flex flex-col gap-3">
      <Loaded query={health}>
        {(reply) => (
          <>
            <Findings health={reply.health} />
            {!reply.health.setup.payment_received && <Checklist setup={reply.health.setup} />}
            <Figures health={reply.health} />
          </>
        )}
      </Loaded>
      <Loaded query={statistics}>{(reply) => <Statistics {...reply.statistics} />}</Loaded>
    </div>
  )
}

export const config = defineRouteConfig({ label: "SIBS", icon: CreditCard })
export const handle = breadcrumb("name")
