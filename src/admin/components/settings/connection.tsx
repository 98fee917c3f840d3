import { Alert, Button } from "@medusajs/ui"
import { type ReactElement, useEffect } from "react"

import type { SibsConnectionTest } from "../../../types/settings"
import { Section } from "../common/section"
import { post, useAction } from "../../lib/api"
import { useWording } from "../../lib/wording"
import { FieldRow, Options, TextField } from "./fields"
import { idOf, type SettingsForm } from "./use-settings-form"

const ENVIRONMENTS: Record<string, string> = {
  production: "https://api.sibspayments.com/api/v2",
  test: "https://spg.qly.site1.sibs.pt/api/v2",
  test_front: "https://api.qly.sibspayments.com/sibs/spg/v2",
  sandbox: "https://sandbox.sibspayments.com/sibs/spg/v2",
}

export function Connection({ form }: { form: SettingsForm }): ReactElement {
  const { t, translated } = useWording()
  const test = useAction(async () =>
    (await form.save()) ? post<SibsConnectionTest>("settings/test") : null
  )
  const rootUrl = form.valueOf("root_url")
  const known = Object.keys(ENVIRONMENTS).find((name) => ENVIRONMENTS[name] === rootUrl)
  const { data: result, reset: forgetResult } = test
  // A result speaks of the settings that were tried, so it goes with the first change to them.
  useEffect(() => {
    if (form.isDirty) forgetResult()
  }, [form.isDirty, forgetResult])

  return (
    <Section
      level="h1"
      title={t("name")}
      hint={t("settings.connectionHint")}
      actions={
        <Button
          type="button"
          size="small"
          variant="secondary"
          isLoading={test.isPending}
          onClick={() => test.mutate()}
        >
          {t(form.isDirty ? "settings.saveAndTest" : "settings.test")}
        </Button>
      }
    >
      {(result ?? test.error) && (
        <div className="px-6 py-4">
          <Alert role="status" variant={result?.ok ? "success" : "error"}>
            {result
              ? translated(`server.test.${result.result}`, result.message)
              : test.error?.message}
          </Alert>
        </div>
      )}
      <FieldRow name="environment">
        <Options
          id={idOf("environment")}
          name="environment"
          options={[...Object.keys(ENVIRONMENTS), "other"]}
          disabled={form.settings.locked.includes("root_url")}
          value={known ?? (rootUrl ? "other" : "")}
          // Inside a form, the select also reports its own reset, as an empty value.
          onChange={(name) => name && form.change("root_url", ENVIRONMENTS[name] ?? "https://")}
        />
      </FieldRow>
      <TextField form={form} name="root_url" />
      <TextField form={form} name="terminal_id" />
      <TextField form={form} name="client_id" />
      <TextField form={form} name="bearer_token" />
      <TextField form={form} name="multibanco_entity" />
    </Section>
  )
}
