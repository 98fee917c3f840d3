import { Checkbox, Hint, Label } from "@medusajs/ui"
import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"
import { Field } from "../settings/fields"
import type { SettingsForm } from "../settings/use-settings-form"
import { useSalesChannels } from "./use-sales-channels"

export function ChannelsField({ form }: { form: SettingsForm }): ReactElement {
  const { t, refusal } = useWording()
  const { data: channels = [], error } = useSalesChannels()
  const value = form.valueOf("sales_channel_ids")
  const chosen = Array.isArray(value) ? value : []

  // Made from the channels that exist, so one that was deleted leaves with the next change.
  function choose(changedId: string, isChosen: boolean): void {
    const ids = channels.map(({ id }) => id)
    form.change(
      "sales_channel_ids",
      ids.filter((id) => (id === changedId ? isChosen : chosen.includes(id)))
    )
  }

  return (
    <Field form={form} name="sales_channel_ids">
      {(control) => (
        <div
          role="group"
          id={control.id}
          aria-label={t("settings.field.sales_channel_ids.label")}
          aria-describedby={control["aria-describedby"]}
          className="flex max-h-64 flex-col gap-2 overflow-y-auto p-0.5"
        >
          {error && <Hint variant="error">{refusal(error)}</Hint>}
          {channels.map(({ id, name }) => (
            <div key={id} className="flex items-center gap-2">
              <Checkbox
                id={id}
                disabled={control.disabled}
                checked={chosen.includes(id)}
                onCheckedChange={(checked) => choose(id, checked === true)}
              />
              <Label htmlFor={id} size="small">
                {name}
              </Label>
            </div>
          ))}
        </div>
      )}
    </Field>
  )
}
