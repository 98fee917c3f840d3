import { Input } from "@medusajs/ui"
import { Fragment, type ReactElement } from "react"

import { METHODS } from "../../lib/vocabulary"
import { useWording } from "../../lib/wording"
import { Field } from "./fields"
import type { SettingsForm, TypedLimits } from "./use-settings-form"

const PARTS = ["min", "max", "countries"]

export function LimitsField({ form }: { form: SettingsForm }): ReactElement {
  const { t, decimal } = useWording()
  const limits = form.valueOf("method_limits") as TypedLimits
  const labelOf = (part: string): string => t(`settings.field.method_limits.part.${part}`)
  const shown = (value: TypedLimits[string][string] = ""): string =>
    typeof value === "number" ? decimal(value) : [value].flat().join(", ")

  return (
    <Field form={form} name="method_limits">
      {({ id, disabled, ...described }) => (
        <div
          id={id}
          className="txt-compact-small text-ui-fg-subtle grid grid-cols-[auto_1fr_1fr_1fr] items-center gap-2"
        >
          <span />
          {PARTS.map((part) => (
            <span key={part}>{labelOf(part)}</span>
          ))}
          {METHODS.map((method) => (
            <Fragment key={method}>
              <span>{t(`method.${method}`)}</span>
              {PARTS.map((part) => (
                <Input
                  key={part}
                  disabled={disabled}
                  aria-label={`${t(`method.${method}`)}: ${labelOf(part)}`}
                  aria-describedby={described["aria-describedby"]}
                  value={shown(limits[method]?.[part])}
                  onChange={({ target }) =>
                    form.change("method_limits", {
                      ...limits,
                      [method]: { ...limits[method], [part]: target.value },
                    })
                  }
                />
              ))}
            </Fragment>
          ))}
        </div>
      )}
    </Field>
  )
}
