import { Badge, Button, Input, Text, toast } from "@medusajs/ui"
import { type ReactElement, useState } from "react"

import type { SibsWebhookKey } from "../../../types"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"
import { FormDialog } from "../common/form-dialog"
import { CopyButton, Section } from "../common/section"
import { FieldRow, TextField } from "./fields"
import { idOf, type SettingsForm } from "./use-settings-form"

type Props = { form: SettingsForm; title: string; url: string }

export function Webhooks({ form, title, url }: Props): ReactElement {
  const { t } = useWording()
  const { webhook_keys } = form.saved

  return (
    <Section title={title} hint={t("settings.webhooksHint")}>
      <FieldRow name="webhook_url">
        <div className="grid grid-cols-[1fr_auto] items-center gap-2">
          <Input id={idOf("webhook_url")} readOnly value={url} />
          <CopyButton content={url} label={t("settings.field.webhook_url.label")} />
        </div>
      </FieldRow>
      <TextField form={form} name="webhook_key" />
      {webhook_keys.length > 0 && (
        <FieldRow name="webhook_keys">
          {webhook_keys.map((webhookKey) => (
            <AcceptedKey key={webhookKey.id} {...webhookKey} />
          ))}
        </FieldRow>
      )}
    </Section>
  )
}

function AcceptedKey({ id, fingerprint, current, last_used_at }: SibsWebhookKey): ReactElement {
  const { t, dateTime } = useWording()
  const [isAsking, setIsAsking] = useState(false)
  const retire = useAction(() => send(`settings/webhook-keys/${id}`, {}, { method: "DELETE" }), {
    onSuccess: () => toast.success(t("settings.key.retired")),
  })
  const lastUse = last_used_at
    ? t("settings.key.lastUsed", { date: dateTime(last_used_at) })
    : t("settings.key.neverUsed")

  return (
    <div className="bg-ui-bg-component shadow-elevation-card-rest flex items-center justify-between gap-2 rounded-md px-3 py-2">
      <div>
        <Text size="small" leading="compact" family="mono">
          {fingerprint ?? t("settings.key.unreadable")}
        </Text>
        <Text size="small" leading="compact" className="text-ui-fg-subtle">
          {lastUse}
        </Text>
      </div>
      {current ? (
        <Badge size="2xsmall" color="green">
          {t("settings.key.current")}
        </Badge>
      ) : (
        <Button type="button" size="small" variant="secondary" onClick={() => setIsAsking(true)}>
          {t("settings.key.retire")}
        </Button>
      )}
      {isAsking && (
        <FormDialog
          danger
          title={t("settings.key.retireTitle")}
          description={`${t("settings.key.retireHint")} ${lastUse}.`}
          confirm={t("settings.key.retire")}
          action={retire}
          onSubmit={() => retire.mutate()}
          onClose={() => setIsAsking(false)}
        />
      )}
    </div>
  )
}
