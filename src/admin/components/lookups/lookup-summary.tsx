import { StatusBadge, Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsLookup } from "../../../types/lookups"
import { keysOf, LOOKUP_COLORS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Section } from "../common/section"

export function LookupSummary({ lookup }: { lookup: SibsLookup }): ReactElement {
  const { t, number, dateTime } = useWording()
  const { status, total, counts } = lookup
  const checked = total - counts.waiting
  const progress = t("lookups.progress", { checked: number(checked), total: number(total) })
  const results = keysOf(LOOKUP_COLORS).filter(
    (result) => result !== "waiting" && (result !== "failed" || counts.failed > 0)
  )

  return (
    <Section
      level="h1"
      title={lookup.file_name ?? t("lookups.pasted")}
      hint={`${dateTime(lookup.created_at)} · ${progress}`}
      actions={<LookupBadge lookup={lookup} />}
    >
      {status === "running" && (
        <div className="flex flex-col gap-2 px-6 py-4">
          <div
            role="progressbar"
            aria-label={progress}
            aria-valuemax={total}
            aria-valuenow={checked}
            className="bg-ui-bg-switch-off h-1.5 overflow-hidden rounded-full"
          >
            <div
              className="bg-ui-bg-interactive h-full transition-[width]"
              style={{ width: `${(checked / total) * 100}%` }}
            />
          </div>
          <Text size="small" className="text-ui-fg-subtle">
            {t("lookups.goesOn")}
          </Text>
        </div>
      )}
      <dl className="grid gap-6 px-6 py-4 md:auto-cols-fr md:grid-flow-col">
        {results.map((result) => (
          <div key={result} className="text-ui-fg-subtle txt-small">
            <dt className="font-medium">{t(`lookups.result.${result}`)}</dt>
            <dd className="text-ui-fg-base txt-xlarge-plus tabular-nums">
              {number(counts[result])}
            </dd>
            <dd>{t(`lookups.meaning.${result}`)}</dd>
          </div>
        ))}
      </dl>
      <Text size="small" className="text-ui-fg-subtle px-6 py-4">
        {t("lookups.amountsNotCompared")}
      </Text>
    </Section>
  )
}

export function LookupBadge({ lookup }: { lookup: SibsLookup }): ReactElement {
  const { t } = useWording()
  const { status, counts, total } = lookup
  if (status === "running") return <StatusBadge color="blue">{t("lookups.running")}</StatusBadge>
  return counts.agrees === total ? (
    <StatusBadge color="green">{t("lookups.allAgree")}</StatusBadge>
  ) : (
    <StatusBadge color="orange">{t("lookups.differences")}</StatusBadge>
  )
}
