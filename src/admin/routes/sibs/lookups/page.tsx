import { defineRouteConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import { breadcrumb, TextLink } from "../../../components/common/links"
import { Section } from "../../../components/common/section"
import { LookupBadge } from "../../../components/lookups/lookup-summary"
import { StartLookup } from "../../../components/lookups/start-lookup"
import { useSibs } from "../../../lib/api"
import { useWording } from "../../../lib/wording"

const LOOKUPS_SHOWN = 10

export default function LookupsPage(): ReactElement {
  const { t, number, dateTime } = useWording()
  const lookups = useSibs("lookups", { limit: LOOKUPS_SHOWN }).data?.lookups ?? []

  return (
    <div className="flex flex-col gap-3">
      <StartLookup />
      {lookups.length > 0 && (
        <Section title={t("lookups.latest")}>
          {lookups.map((lookup) => (
            <div
              key={lookup.id}
              className="txt-compact-small flex flex-wrap items-center gap-x-4 px-6 py-4 [overflow-wrap:anywhere]"
            >
              <TextLink to={lookup.id}>{lookup.file_name ?? t("lookups.pasted")}</TextLink>
              <span className="text-ui-fg-subtle mr-auto">
                {dateTime(lookup.created_at)} · {t("lookups.ids", { total: number(lookup.total) })}
              </span>
              <LookupBadge lookup={lookup} />
            </div>
          ))}
        </Section>
      )}
    </div>
  )
}

export const config = defineRouteConfig({ label: "lookups.title", translationNs: "sibs", rank: 5 })
export const handle = breadcrumb("lookups.title")
