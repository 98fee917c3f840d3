import { Select } from "@medusajs/ui"
import type { AriaAttributes, ReactElement } from "react"

import { useWording } from "../../lib/wording"

type Props = AriaAttributes & {
  id?: string
  disabled?: boolean
  /** The key under which each option has its label. */
  words: string
  options: string[]
  value: string
  onChange: (value: string) => void
}

export function Options({ words, options, value, onChange, ...control }: Props): ReactElement {
  const { t } = useWording()
  return (
    <Select
      value={value}
      disabled={control.disabled}
      // Inside a form, the select also reports its own reset, as an empty value.
      onValueChange={(chosen) => chosen && onChange(chosen)}
    >
      <Select.Trigger {...control}>
        <Select.Value placeholder={t("settings.choose")} />
      </Select.Trigger>
      <Select.Content>
        {options.map((option) => (
          <Select.Item key={option} value={option}>
            {t(`${words}.${option}`)}
          </Select.Item>
        ))}
      </Select.Content>
    </Select>
  )
}
