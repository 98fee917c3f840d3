import { toast } from "@medusajs/ui"
import { useState } from "react"

import type { SibsSettingName, SibsSettings } from "../../../types/settings"
import { useAction } from "../../lib/api"
import { type FieldError, saveSettings, type SettingsDraft } from "../../lib/save-settings"
import { useWording } from "../../lib/wording"

export type SettingsForm = {
  settings: SibsSettings
  isDirty: boolean
  isSaving: boolean
  valueOf: (name: SibsSettingName) => string | boolean
  errorOf: (name: SibsSettingName) => FieldError | undefined
  change: (name: SibsSettingName, value: string | boolean) => void
  discard: () => void
  /** Resolves to whether everything on show is now saved. */
  save: () => Promise<boolean>
}

/** Holds only what was changed, so a save never overwrites what a colleague changed meanwhile. */
export function useSettingsForm(settings: SibsSettings): SettingsForm {
  const { t } = useWording()
  const [draft, setDraft] = useState<SettingsDraft>({})
  const [errors, setErrors] = useState<FieldError[]>([])
  const saving = useAction(saveSettings, {
    onError: (error) => toast.error(t("settings.notSaved"), { description: error.message }),
  })
  const isDirty = Object.keys(draft).length > 0

  function savedValueOf(name: SibsSettingName): string | boolean {
    if (isSecret(name)) return ""
    const value = settings[name] ?? ""
    return typeof value === "number" ? String(value) : value
  }

  function change(name: SibsSettingName, value: string | boolean): void {
    setDraft(({ [name]: _before, ...others }) =>
      value === savedValueOf(name) ? others : { ...others, [name]: value }
    )
    setErrors((known) => known.filter((error) => error.field !== name))
  }

  function discard(): void {
    setDraft({})
    setErrors([])
  }

  async function save(): Promise<boolean> {
    if (!isDirty) return true
    const refused = await saving.mutateAsync(draft).catch(() => null)
    if (!refused) return false

    if (refused[0]) {
      setErrors(refused)
      toast.error(t("settings.notSaved"), { description: t("settings.seeFields") })
      document.getElementById(idOf(refused[0].field))?.scrollIntoView({ block: "center" })
      return false
    }
    discard()
    toast.success(t("settings.saved"))
    return true
  }

  return {
    settings,
    isDirty,
    isSaving: saving.isPending,
    valueOf: (name) => draft[name] ?? savedValueOf(name),
    errorOf: (name) => errors.find((error) => error.field === name),
    change,
    discard,
    save,
  }
}

export function isSecret(name: SibsSettingName): name is "bearer_token" | "webhook_key" {
  return name === "bearer_token" || name === "webhook_key"
}

export function idOf(field: string): string {
  return `sibs-${field}`
}
