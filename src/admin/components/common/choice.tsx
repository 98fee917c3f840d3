import { Label, RadioGroup } from "@medusajs/ui"
import { type ReactElement, useId } from "react"

type Props<Value> = {
  label: string
  options: { value: Value; label: string }[]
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
      {props.options.map(({ value, label }) => (
        <div key={value} className="flex items-center gap-2">
          <RadioGroup.Item id={id + value} value={value} />
          <Label htmlFor={id + value} size="small" className="wrap-anywhere">
            {label}
          </Label>
        </div>
      ))}
    </RadioGroup>
  )
}
