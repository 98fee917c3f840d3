import { Label, RadioGroup, Text } from "@medusajs/ui"
import { type ReactElement, useId } from "react"

export type Option<Value = string> = { value: Value; label: string; hint?: string }

type Props<Value> = {
  label: string
  isLabelShown?: boolean
  options: Option<Value>[]
  value: Value | undefined
  onChange: (value: Value) => void
}

export function Choice<Value extends string>(props: Props<Value>): ReactElement {
  const id = useId()
  return (
    <RadioGroup
      aria-label={props.label}
      value={props.value ?? ""}
      onValueChange={(value) => props.onChange(value as Value)}
    >
      {props.isLabelShown && (
        <Text size="small" leading="compact" weight="plus">
          {props.label}
        </Text>
      )}
      {props.options.map(({ value, label, hint }) => (
        <div key={value} className="grid grid-cols-[auto_1fr] items-center gap-x-2">
          <RadioGroup.Item id={id + value} value={value} aria-describedby={`${id + value}-hint`} />
          <Label htmlFor={id + value} size="small" className="[overflow-wrap:anywhere]">
            {label}
          </Label>
          {hint && (
            <Text
              id={`${id + value}-hint`}
              size="small"
              leading="compact"
              className="text-ui-fg-subtle col-start-2 [overflow-wrap:anywhere]"
            >
              {hint}
            </Text>
          )}
        </div>
      ))}
    </RadioGroup>
  )
}
