import { Alert, Drawer, Text } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsEmails } from "../../../types/emails"
import { useSibs } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { Loaded } from "../common/loaded"
import { Options } from "../common/options"

export function EmailPreviews({ onClose }: { onClose: () => void }): ReactElement {
  const { t } = useWording()
  const query = useSibs("emails", {}, { refetchInterval: false })

  return (
    <Drawer open onOpenChange={onClose}>
      <Drawer.Content className="sm:max-w-[680px]">
        <Drawer.Header>
          <Drawer.Title>{t("emails.title")}</Drawer.Title>
        </Drawer.Header>
        <Drawer.Body className="flex flex-col gap-3 overflow-y-auto">
          <Drawer.Description>{t("emails.previewHint")}</Drawer.Description>
          <Loaded query={query}>{({ emails }) => <Preview {...emails} />}</Loaded>
        </Drawer.Body>
      </Drawer.Content>
    </Drawer>
  )
}

function Preview({ has_provider, previews }: SibsEmails): ReactElement {
  const { t } = useWording()
  const [kind, setKind] = useState("reference")
  const [language, setLanguage] = useState("pt")
  const shown = previews.find((email) => email.kind === kind && email.language === language)
  const all = (field: "kind" | "language"): string[] => [
    ...new Set(previews.map((email) => email[field])),
  ]

  return (
    <>
      {!has_provider && <Alert variant="warning">{t("emails.noProvider")}</Alert>}
      <div className="grid grid-cols-[2fr_1fr] gap-2">
        <Options
          aria-label={t("filters.kind")}
          words="emails.kind"
          options={all("kind")}
          value={kind}
          onChange={setKind}
        />
        <Options
          aria-label={t("fields.language")}
          words="emails.language"
          options={all("language")}
          value={language}
          onChange={setLanguage}
        />
      </div>
      <Text size="small" weight="plus">
        {shown?.subject}
      </Text>
      <iframe
        sandbox=""
        title={t("emails.preview")}
        srcDoc={shown?.html}
        className="h-[calc(100dvh-15rem)] min-h-96 w-full rounded-lg border bg-white"
      />
    </>
  )
}
