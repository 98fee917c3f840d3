import { Alert, Button, toast } from "@medusajs/ui"
import { type ReactElement, type ReactNode, useEffect } from "react"

import type { SibsConnectionTest } from "../../../types"
import { useAction } from "../../lib/api"
import { send } from "../../lib/send"
import { useWording } from "../../lib/wording"
import { Options } from "../common/options"
import { Section } from "../common/section"
import { FieldRow, SelectField, TextField } from "./fields"
import { idOf, type SettingsForm } from "./use-settings-form"

const ENVIRONMENTS: Record<string, string> = {
  production: "https://api.sibspayments.com/api/v2",
  test: "https://spg.qly.site1.sibs.pt/api/v2",
  test_front: "https://api.qly.sibspayments.com/sibs/spg/v2",
  sandbox: "https://sandbox.sibspayments.com/sibs/spg/v2",
}

type Props = {
  form: SettingsForm
  title: string
  level?: "h1"
  /** An account that was never saved has none. */
  testPath: string | undefined
  children?: ReactNode
}

export function Connection({ form, testPath, children, ...title }: Props): ReactElement {
  const { t, translated, refusal } = useWording()
  const test = useAction(async (path: string) => {
    // The result is the one message: a green "saved" beside a refusal would read as success.
    toast.dismiss()
    if (!(await form.save({ isQuiet: true }))) return null
    return { ...(await send<SibsConnectionTest>(path)), wasSaved: form.isDirty }
  })
  const rootUrl = form.valueOf("root_url")
  const known = Object.keys(ENVIRONMENTS).find((name) => ENVIRONMENTS[name] === rootUrl)
  const hasChoiceOfMode = Boolean(form.saved.root_url) && !form.saved.mode_fixed && !known
  const { data: result, reset: forgetResult } = test
  // A result speaks of the settings that were tried, so it goes with the first change to them.
  useEffect(() => {
    if (form.isDirty) forgetResult()
  }, [form.isDirty, forgetResult])

  return (
    <Section
      {...title}
      hint={t("settings.connectionHint")}
      actions={
        testPath && (
          <Button
            type="button"
            size="small"
            variant="secondary"
            isLoading={test.isPending}
            onClick={() => test.mutate(testPath)}
          >
            {t(form.isDirty ? "settings.saveAndTest" : "settings.test")}
          </Button>
        )
      }
    >
      {(result ?? test.error) && (
        <div className="px-6 py-4">
          <Alert role="status" variant={result?.ok ? "success" : "error"}>
            {result?.wasSaved && `${t(result.ok ? "settings.savedAnd" : "settings.savedBut")} `}
            {result && translated(`server.test.${result.result}`, result.message)}
            {test.error && refusal(test.error)}
          </Alert>
        </div>
      )}
      <FieldRow name="environment">
        <Options
          id={idOf("environment")}
          words="settings.field.environment.option"
          options={[...Object.keys(ENVIRONMENTS), "other"]}
          disabled={form.isLocked("root_url")}
          value={known ?? (rootUrl ? "other" : "")}
          onChange={(name) => form.change("root_url", ENVIRONMENTS[name] ?? "https://")}
        />
      </FieldRow>
      <TextField form={form} name="root_url" />
      {hasChoiceOfMode && <SelectField form={form} name="mode" options={["live", "test"]} />}
      <TextField form={form} name="terminal_id" />
      <TextField form={form} name="client_id" />
      <TextField form={form} name="bearer_token" />
      <TextField form={form} name="multibanco_entity" />
      {children}
    </Section>
  )
}
