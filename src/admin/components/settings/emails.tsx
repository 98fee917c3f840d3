import { Alert } from "@medusajs/ui"
import type { ReactElement } from "react"

import { useSibs } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { DialogButton } from "../common/dialog-button"
import { EmailPreviews } from "./email-previews"
import { SwitchField } from "./fields"
import { Look } from "./shopper-page"
import type { SettingsForm } from "./use-settings-form"

export function LookAndEmails({ form }: { form: SettingsForm }): ReactElement {
  const { t, number, errorText } = useWording()
  const isOn = form.valueOf("emails") === true
  const { data } = useSibs("emails", {}, { enabled: isOn, refetchInterval: false })

  function warning(): string | null {
    if (!isOn || !data) return null
    const { has_provider, waiting, last_error } = data.emails
    if (!has_provider) return t("emails.noProvider")
    return waiting > 0
      ? t("emails.waiting", { total: number(waiting), error: errorText(last_error) })
      : null
  }

  return (
    <Look
      form={form}
      title={`4. ${t("settings.look")}`}
      actions={
        <DialogButton label={t("emails.preview")}>
          {(close) => <EmailPreviews onClose={close} />}
        </DialogButton>
      }
    >
      <SwitchField form={form} name="emails" />
      {warning() && (
        <div className="px-6 py-4">
          <Alert variant="warning" className="[overflow-wrap:anywhere]">
            {warning()}
          </Alert>
        </div>
      )}
    </Look>
  )
}
