import { Alert, Button, Container, Text } from "@medusajs/ui"
import { type ReactElement, type ReactNode, useEffect, useRef } from "react"
import { useLocation } from "react-router-dom"

import { useWording } from "../../lib/wording"
import { type SettingsForm, showField } from "./use-settings-form"

/** What is still amiss at the top, and the bar that saves at the bottom. */
export function Form({
  form,
  children,
}: {
  form: SettingsForm
  children: ReactNode
}): ReactElement {
  const { t } = useWording()
  const missing = form.saved.missing.map((name) => t(`settings.field.${name}.label`)).join(", ")
  const top = useRef<HTMLFormElement>(null)
  const { hash } = useLocation()
  // The dashboard keeps the last page's scroll position.
  useEffect(() => {
    if (!showField(hash.slice(1))) top.current?.closest("main")?.scrollTo(0, 0)
  }, [hash])

  return (
    <form
      ref={top}
      noValidate
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault()
        void form.save()
      }}
    >
      {form.saved.secrets_unreadable && <Alert variant="error">{t("settings.unreadable")}</Alert>}
      {missing && (
        <Alert variant="warning">
          {t(form.saved.uses_default_terminal ? "accounts.defaultLacks" : "settings.missing", {
            missing,
          })}
        </Alert>
      )}
      {children}
      {form.isDirty && (
        <Container className="shadow-elevation-flyout sticky bottom-3 z-10 flex items-center gap-2 px-6 py-3">
          <Text size="small" className="text-ui-fg-subtle flex-1">
            {t("settings.unsaved")}
          </Text>
          <Button type="button" size="small" variant="secondary" onClick={() => form.discard()}>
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
