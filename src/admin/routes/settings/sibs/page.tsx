import { defineRouteConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import type { SibsSettings } from "../../../../types"
import { AccountList } from "../../../components/accounts/account-list"
import { DialogButton } from "../../../components/common/dialog-button"
import { breadcrumb } from "../../../components/common/links"
import { Loaded } from "../../../components/common/loaded"
import { Section } from "../../../components/common/section"
import { Advanced } from "../../../components/settings/advanced"
import { Connection } from "../../../components/settings/connection"
import { LookAndEmails } from "../../../components/settings/emails"
import { EraseDialog } from "../../../components/settings/erase-dialog"
import { SelectField, SwitchField, TextField } from "../../../components/settings/fields"
import { Form } from "../../../components/settings/form"
import { Identity } from "../../../components/settings/identity"
import { LimitsField } from "../../../components/settings/limits-field"
import { ReturnUrls } from "../../../components/settings/shopper-page"
import { useSettingsForm } from "../../../components/settings/use-settings-form"
import { Webhooks } from "../../../components/settings/webhooks"
import { useSibs } from "../../../lib/api"
import { useWording } from "../../../lib/wording"

export default function SettingsPage(): ReactElement {
  const query = useSibs("settings")
  return <Loaded query={query}>{({ settings }) => <Settings settings={settings} />}</Loaded>
}

function Settings({ settings }: { settings: SibsSettings }): ReactElement {
  const { t } = useWording()
  const form = useSettingsForm(settings, "settings")
  const isOriginal = settings.identity === "original"

  return (
    <Form form={form}>
      {!isOriginal && <Identity {...settings} />}
      <Connection
        form={form}
        level="h1"
        title={`1. ${t("settings.connect")}`}
        testPath="settings/test"
      />
      <Webhooks form={form} title={`2. ${t("settings.webhooks")}`} url={settings.webhook_url} />
      <ReturnUrls form={form} title={`3. ${t("settings.return")}`} />
      <LookAndEmails form={form} />
      <AccountList />
      <Advanced>
        <Section title={t("payments.title")}>
          <SelectField form={form} name="capture" options={["automatic", "manual"]} />
          <TextField form={form} name="reference_lifetime_hours" />
          <TextField form={form} name="link_lifetime_hours" />
          <TextField form={form} name="retry_window_minutes" />
          <SwitchField form={form} name="cancel_unpaid_orders" />
          <SwitchField form={form} name="pay_first" />
          <LimitsField form={form} />
          <TextField form={form} name="mbway_hourly_limit" />
        </Section>
        <Section title={t("settings.savedMethods")} hint={t("settings.savedMethodsHint")}>
          <SwitchField form={form} name="mbway_mandates" />
          <SwitchField form={form} name="saved_cards" />
          <SwitchField form={form} name="card_agreements" />
        </Section>
        <Section
          title={t("erasure.title")}
          actions={
            <DialogButton label={t("erasure.label")}>
              {(close) => <EraseDialog onClose={close} />}
            </DialogButton>
          }
        >
          <TextField form={form} name="retention_days" />
        </Section>
        <Section title={t("settings.technical")}>
          <SwitchField form={form} name="shared_terminal" />
          <SelectField form={form} name="ack_status_code" options={["000", "200", "200_number"]} />
          <TextField form={form} name="public_url" placeholder={t("settings.automatic")} />
          <TextField form={form} name="widget_url" placeholder={t("settings.automatic")} />
        </Section>
        {isOriginal && <Identity {...settings} />}
      </Advanced>
    </Form>
  )
}

export const config = defineRouteConfig({ label: "SIBS" })
export const handle = breadcrumb("name")
