import { CheckCircleSolid, CircleDottedLine } from "@medusajs/icons"
import { Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsHealth } from "../../../types/health"
import { TextLink } from "../common/links"
import { Section } from "../common/section"
import { settingPath } from "../../lib/accounts"
import { useWording } from "../../lib/wording"

/** In the order of the work, each with the page on which it is done. */
const STEPS = [
  ["credentials_accepted", settingPath("environment")],
  ["webhook_received", settingPath("webhook_url")],
  ["return_url_set", settingPath("return_url")],
  ["provider_enabled", "/settings/regions"],
  ["worker_seen", null],
] as const

export function Checklist({ setup }: { setup: SibsHealth["setup"] }): ReactElement {
  const { t } = useWording()
  return (
    <Section title={t("checklist.title")} hint={t("checklist.hint")}>
      <ul className="grid gap-4 px-6 py-4 md:grid-cols-2">
        {STEPS.map(([step, path]) => (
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
                {path && !setup[step] ? (
                  <TextLink to={path}>{t(`checklist.${step}.label`)}</TextLink>
                ) : (
                  t(`checklist.${step}.label`)
                )}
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
