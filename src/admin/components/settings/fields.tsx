import { LockClosedSolidMini } from "@medusajs/icons"
import { Badge, Hint, Input, Label, Switch, Text } from "@medusajs/ui"
import type { ReactElement, ReactNode } from "react"

import { useWording } from "../../lib/wording"
import { Options } from "../common/options"
import { type FieldName, idOf, isSecret, type SettingsForm } from "./use-settings-form"

type FieldProps = {
  form: SettingsForm
  name: FieldName
  /** What holds while the field is empty. */
  fallback?: string
}
type TextProps = FieldProps & { placeholder?: string }
type ControlProps = {
  id: string
  disabled: boolean
  "aria-invalid": boolean
  "aria-describedby": string
}

/** A label and its explanation on the left; on the right, whatever is given. */
export function FieldRow(props: {
  name: string
  badge?: ReactNode
  children: ReactNode
}): ReactElement {
  const { t } = useWording()
  const id = idOf(props.name)
  return (
    <div className="grid gap-x-8 gap-y-2 px-6 py-4 md:grid-cols-2">
      <div>
        <div className="flex flex-wrap items-center gap-x-2">
          <Label htmlFor={id} size="small" weight="plus">
            {t(`settings.field.${props.name}.label`)}
          </Label>
          {props.badge}
        </div>
        <Text id={`${id}-hint`} size="small" className="text-ui-fg-subtle">
          {t(`settings.field.${props.name}.hint`)}
        </Text>
      </div>
      <div className="flex min-w-0 flex-col justify-center gap-2">{props.children}</div>
    </div>
  )
}

export function Field({
  form,
  name,
  fallback,
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const { t, translated } = useWording()
  const id = idOf(name)
  const error = form.errorOf(name)
  const isLocked = form.isLocked(name)
  const lock = isLocked && (
    <Badge size="2xsmall" className="gap-1 whitespace-nowrap">
      <LockClosedSolidMini />
      {t("settings.locked")}
    </Badge>
  )

  return (
    <FieldRow name={name} badge={lock}>
      {children({
        id,
        disabled: isLocked || form.isSaving,
        "aria-invalid": error !== undefined,
        "aria-describedby": `${id}-error ${id}-hint ${id}-fallback`,
      })}
      {fallback && !form.textOf(name).trim() && (
        <Hint id={`${id}-fallback`} className="[overflow-wrap:anywhere]">
          {fallback}
        </Hint>
      )}
      {error && (
        <Hint id={`${id}-error`} role="alert" variant="error">
          {translated(
            `server.setting.${error.code === "out_of_range" ? name : error.code}`,
            // The server's sentence opens with the field's name in the API.
            error.message.replace(name, t(`settings.field.${name}.label`))
          )}
        </Hint>
      )}
    </FieldRow>
  )
}

export function TextField({ placeholder, ...field }: TextProps): ReactElement {
  const { form, name } = field
  const { t } = useWording()
  return (
    <Field {...field}>
      {(control) => (
        <Input
          {...control}
          type={isSecret(name) ? "password" : "text"}
          // Browsers ignore "off" on a password, and would fill in the admin's own.
          autoComplete={isSecret(name) ? "new-password" : "off"}
          spellCheck={false}
          placeholder={
            isSecret(name) && form.saved[`${name}_set`] ? t("settings.secretSet") : placeholder
          }
          value={form.textOf(name)}
          onChange={({ target }) => form.change(name, target.value)}
        />
      )}
    </Field>
  )
}

export function SwitchField({
  form,
  name,
  onChange = (checked) => form.change(name, checked),
}: FieldProps & { onChange?: (checked: boolean) => void }): ReactElement {
  return (
    <Field form={form} name={name}>
      {(control) => (
        <Switch {...control} checked={form.valueOf(name) === true} onCheckedChange={onChange} />
      )}
    </Field>
  )
}

export function SelectField({
  form,
  name,
  options,
}: FieldProps & { options: string[] }): ReactElement {
  return (
    <Field form={form} name={name}>
      {(control) => (
        <Options
          {...control}
          words={`settings.field.${name}.option`}
          options={options}
          value={form.textOf(name)}
          onChange={(value) => form.change(name, value)}
        />
      )}
    </Field>
  )
}

/** A field for the colour's code, and beside it the browser's own picker. */
export function ColorField(field: FieldProps): ReactElement {
  const { form, name } = field
  const { t } = useWording()
  const value = form.textOf(name)
  return (
    <Field {...field}>
      {(control) => (
        <div className="grid grid-cols-[1fr_auto] gap-2">
          <Input
            {...control}
            spellCheck={false}
            value={value}
            onChange={({ target }) => form.change(name, target.value)}
          />
          <input
            type="color"
            aria-label={t("settings.page.pickColor")}
            disabled={control.disabled}
            className="shadow-borders-base bg-ui-bg-field size-8 cursor-pointer rounded-md p-1"
            value={/^#[\da-f]{6}$/i.test(value) ? value : "#ffffff"}
            onChange={({ target }) => form.change(name, target.value)}
          />
        </div>
      )}
    </Field>
  )
}
