import { defineRouteConfig } from "@medusajs/admin-sdk"
import { CreditCard } from "@medusajs/icons"
import type { ReactElement } from "react"

import { breadcrumb } from "../../components/common/links"
import { Loaded } from "../../components/common/loaded"
import { Checklist } from "../../components/overview/checklist"
import { Findings } from "../../components/overview/findings"
import { Money } from "../../components/overview/money"
import { NewestProblems } from "../../components/overview/newest-problems"
import { useSibs } from "../../lib/api"
import { useWording } from "../../lib/wording"

export default function OverviewPage(): ReactElement {
  const { t } = useWording()
  const health = useSibs("health")
  // It reads a month of payments, so it is not read again by the clock.
  const statistics = useSibs("statistics", {}, { refetchInterval: false })

  return (
    <div className="flex flex-col gap-3">
      <Loaded query={health}>
        {(reply) => (
          <>
            <Findings title={t("name")} health={reply.health} problems={<NewestProblems />} />
            {!reply.health.setup.payment_received && <Checklist setup={reply.health.setup} />}
          </>
        )}
      </Loaded>
      <Loaded query={statistics}>{(reply) => <Money {...reply.statistics} />}</Loaded>
    </div>
  )
}

export const config = defineRouteConfig({ label: "SIBS", icon: CreditCard })
export const handle = breadcrumb("name")
