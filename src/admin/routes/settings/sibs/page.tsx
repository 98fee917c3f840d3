import { defineRouteConfig } from "@medusajs/admin-sdk"
import { Alert, Button, Container, Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import type { SibsSettings } from "../../../../types/settings"
import { breadcrumb } from "../../../components/common/links"
import { Loaded } from "../../../components/common/loaded"
import { Section } from "../../../components/common/section"
import { Connection } from "../../../components/settings/connection"
import { SelectField, SwitchField, TextField } from "../../../components/settings/fields"
import { useSettingsForm } from "../../../components/settings/use-settings-form"
import { Webhooks } from "../../../components/settings/webhooks"
import { useSibs } from "../../../lib/api"
import { useWording } from "../../../lib/wording"

export default function SettingsPage(): ReactElement {
  const query = useSibs("settings")
  return <Loaded query={query}>{({ settings }) => <Form settings={settings} />}</Loaded>
}

function Form({ settings }: { settings: SibsSettings }): ReactElement {
  const { t } = useWording()
  const form = useSettingsForm(settings)
  const missing = settings.missing.map((name) => t(`settings.field.${name}.label`)).join(", ")

  return (
    <form
      noValidate
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault()
        void form.save()
      }}
    >
      {settings.secrets_unreadable && <Alert variant="error">{t("settings.unreadable")}</Alert>}
      {missing && <Alert variant="warning">{t("settings.missing", { missing })}</Alert>}
      <Connection form={form} />
      <Webhooks form={form} />
      <Section title={t("payments.title")}>
        <SelectField form={form} name="capture" options={["automatic", "manual"]} />
        <TextField form={form} name="reference_lifetime_hours" />
        <TextField form={form} name="retry_window_minutes" />
        <SwitchField form={form} name="cancel_unpaid_orders" />
        <SwitchField form={form} name="shared_terminal" />
        <TextField form={form} name="retention_days" />
      </Section>
      <Section title={t("settings.addresses")}>
        <TextField form={form} name="return_url" />
        <TextField form={form} name="public_url" placeholder={t("settings.automatic")} />
        <TextField form={form} name="widget_url" placeholder={t("settings.automatic")} />
      </Section>
      {form.isDirty && (
        <Container className="shadow-elevation-flyout sticky bottom-3 z-10 flex items-center gap-2 px-6 py-3">
          <Text size="small" className="text-ui-fg-subtle flex-1">
            {t("settings.unsaved")}
          </Text>
          <Button type="button" size="small" variant="secondary" onClick={form.discard}>
            {t("settings.discard")}
          </Button>
          <Button type="submit" size="small" isLoading={form.isSaving}>
            {t("settings.save")}
          </Button>
        </Container>
      )}
    </form>
  )
}

export const config = defineRouteConfig({ label: "SIBS" })
export const handle = breadcrumb("name")
