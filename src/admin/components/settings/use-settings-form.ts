import { toast } from "@medusajs/ui"
import { useState } from "react"

import type { SibsAccountState, SibsSettingName } from "../../../types"
import { useAction } from "../../lib/api"
import { type FieldError, Refusal, send } from "../../lib/send"
import { useWording } from "../../lib/wording"

export type FieldName = SibsSettingName | "name" | "sales_channel_ids" | "uses_default_terminal"

export type TypedLimits = Record<string, Record<string, string | number | string[]>>

/** What was typed. The server reads numbers from text, as it must for pasted values anyway. */
type Value = string | boolean | string[] | TypedLimits
type Draft = Partial<Record<FieldName, Value>>

/** The settings, or one account. */
export type Saved = Partial<Record<FieldName, Value | number | null>> &
  SibsAccountState & { locked?: FieldName[] }

export type SettingsForm = {
  saved: Saved
  isDirty: boolean
  isSaving: boolean
  isLocked: (name: FieldName) => boolean
  valueOf: (name: FieldName) => Value
  textOf: (name: FieldName) => string
  errorOf: (name: FieldName) => FieldError | undefined
  change: (name: FieldName, value: Value) => void
  /** Forgets what was typed, but for the fields that are `kept`. */
  discard: (kept?: (name: string) => boolean) => void
  /** Resolves to whether everything on show is now saved. */
  save: (how?: { isQuiet: boolean }) => Promise<boolean>
}

/** Holds only what was changed, so a save never overwrites what a colleague changed meanwhile. */
export function useSettingsForm<Reply>(
  saved: Saved,
  path: string,
  onSaved?: (reply: Reply) => void
): SettingsForm {
  const { t, refusal } = useWording()
  const [draft, setDraft] = useState<Draft>({})
  const [errors, setErrors] = useState<FieldError[]>([])
  const saving = useAction(() => send<Reply>(path, draft), { onError: showRefusal })
  const isDirty = Object.keys(draft).length > 0

  function savedValueOf(name: FieldName): Value {
    const value = saved[name] ?? ""
    return typeof value === "number" ? String(value) : value
  }

  const valueOf = (name: FieldName): Value => draft[name] ?? savedValueOf(name)

  function change(name: FieldName, value: Value): void {
    setDraft(({ [name]: _before, ...others }) =>
      JSON.stringify(value) === JSON.stringify(savedValueOf(name))
        ? others
        : { ...others, [name]: value }
    )
    setErrors((known) => known.filter((error) => error.field !== name))
  }

  function discard(kept?: (name: string) => boolean): void {
    setDraft((typed) => Object.fromEntries(Object.entries(typed).filter(([name]) => kept?.(name))))
    setErrors([])
  }

  function showRefusal(error: Error): void {
    const refused = (error instanceof Refusal && error.errors) || []
    const isOnShow = refused[0] && showField(refused[0].field)
    setErrors(refused)
    toast.error(t("settings.notSaved"), {
      // In its usual place it would cover Save, and stay for as long as the pointer does.
      position: "top-right",
      description: isOnShow ? t("settings.seeFields") : refusal(error),
    })
  }

  async function save(how?: { isQuiet: boolean }): Promise<boolean> {
    if (!isDirty) return true
    const reply = await saving.mutateAsync().catch(() => null)
    if (reply === null) return false

    discard()
    if (!how?.isQuiet) toast.success(t("settings.saved"))
    onSaved?.(reply)
    return true
  }

  return {
    saved,
    isDirty,
    isSaving: saving.isPending,
    isLocked: (name) => saved.locked?.includes(name) ?? false,
    valueOf,
    textOf: (name) => {
      const value = valueOf(name)
      return typeof value === "string" ? value : ""
    },
    errorOf: (name) => errors.find((error) => error.field === name),
    change,
    discard,
    save,
  }
}

export function isSecret(name: FieldName): name is "bearer_token" | "webhook_key" {
  return name === "bearer_token" || name === "webhook_key"
}

export function idOf(field: string): string {
  return `sibs-${field}`
}

/** Scrolls to a field, and unfolds Advanced if it is there. False if the page lacks it. */
export function showField(name: string): boolean {
  const field = document.getElementById(idOf(name))
  field?.closest("details")?.setAttribute("open", "")
  field?.scrollIntoView({ block: "center" })
  return field !== null
}
