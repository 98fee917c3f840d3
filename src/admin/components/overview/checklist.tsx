import { CheckCircleSolid, CircleDottedLine } from "@medusajs/icons"
import { Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsHealth } from "../../../types/health"
import { Section } from "../common/section"
import { useWording } from "../../lib/wording"

const STEPS = [
  "credentials_accepted",
  "webhook_received",
  "provider_enabled",
  "worker_seen",
] as const

export function Checklist({ setup }: { setup: SibsHealth["setup"] }): ReactElement {
  const { t } = useWording()
  return (
    <Section title={t("checklist.title")} hint={t("checklist.hint")}>
      <ul className="grid gap-4 px-6 py-4 md:grid-cols-2">
        {STEPS.map((step) => (
          <li key={step} className="flex gap-3">
            <span
              role="img"
              aria-label={t(setup[step] ? "checklist.done" : "checklist.waiting")}
              className="mt-0.5 shrink-0"
            >
              {setup[step] ? (
                <CheckCircleSolid className="text-ui-tag-green-icon" />
              ) : (
                <CircleDottedLine className="text-ui-fg-muted" />
              )}
            </span>
            <div>
              <Text size="small" leading="compact" weight="plus">
                {t(`checklist.${step}.label`)}
              </Text>
              <Text size="small" className="text-ui-fg-subtle">
                {t(`checklist.${step}.hint`)}
              </Text>
            </div>
          </li>
        ))}
      </ul>
    </Section>
  )
}
