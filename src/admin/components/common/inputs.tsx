import { Hint, Input, Label, Textarea } from "@medusajs/ui"
import { type ReactElement, useId } from "react"

import { readAmount } from "../../lib/amounts"
import { useWording } from "../../lib/wording"

const MAX_NOTE_LENGTH = 1000

type Typed = { value: string; onChange: (value: string) => void }
type Control = { id: string; "aria-describedby": string; "aria-invalid": boolean }

export function Labelled(props: {
  label: string
  hint?: string
  error?: string
  children: (control: Control) => ReactElement
}): ReactElement {
  const id = useId()
  const { error, hint } = props
  return (
    <div className="flex flex-col gap-2">
      <Label htmlFor={id} size="small" weight="plus">
        {props.label}
      </Label>
      {props.children({ id, "aria-describedby": `${id}-hint`, "aria-invalid": Boolean(error) })}
      {(error ?? hint) && (
        <Hint id={`${id}-hint`} variant={error ? "error" : "info"}>
          {error ?? hint}
        </Hint>
      )}
    </div>
  )
}

export function NoteInput({
  value,
  onChange,
  isOptional,
  hint,
}: Typed & { isOptional?: boolean; hint?: string }): ReactElement {
  const { t } = useWording()
  return (
    <Labelled label={t(isOptional ? "common.optionalNote" : "common.note")} hint={hint}>
      {(control) => (
        <Textarea
          {...control}
          maxLength={MAX_NOTE_LENGTH}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Labelled>
  )
}

export function PhoneInput({ value, onChange, hint }: Typed & { hint?: string }): ReactElement {
  const { t } = useWording()
  return (
    <Labelled label={t("fields.phone")} hint={hint}>
      {(control) => (
        <Input
          {...control}
          type="tel"
          autoComplete="off"
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Labelled>
  )
}

export function AmountInput({
  value,
  onChange,
  most = Infinity,
  hint,
}: Typed & { most?: number; hint?: string }): ReactElement {
  const { t, money } = useWording()
  const amount = readAmount(value)

  function error(): string | undefined {
    if (amount !== null) {
      return amount > most ? t("common.atMost", { most: money(most) }) : undefined
    }
    // A zero, or a separator at the end, is an amount that is still being typed.
    return /^\s*(0?|\d+[.,]0?)$/.test(value) ? undefined : t("common.notAnAmount")
  }

  return (
    <Labelled label={t("fields.euros")} hint={hint} error={error()}>
      {(control) => (
        <Input
          {...control}
          inputMode="decimal"
          autoComplete="off"
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Labelled>
  )
}
