import { Code, Text } from "@medusajs/ui"
import type { ReactElement } from "react"

import { useWording } from "../../lib/wording"
import { Section } from "../common/section"
import { ColorField, TextField } from "./fields"
import type { SettingsForm } from "./use-settings-form"

const PLACEHOLDERS = ["order_id", "cart_id", "country_code"]

/** An account that `inherits` has the default account's value wherever it has none. */
export function ShopperPage(props: { form: SettingsForm; inherits?: boolean }): ReactElement {
  const { form, inherits } = props
  const { t } = useWording()
  const unset = (example: string): string => (inherits ? t("accounts.inherited") : example)

  return (
    <Section title={t("settings.page.title")} hint={t("settings.page.hint")}>
      <TextField form={form} name="brand_name" placeholder={unset(t("settings.page.storeName"))} />
      <TextField form={form} name="brand_logo_url" placeholder={unset("")} />
      <ColorField form={form} name="brand_color" placeholder={unset("")} />
      <TextField form={form} name="brand_contact" placeholder={unset("help@shop.example")} />
      <TextField
        form={form}
        name="return_url"
        placeholder={unset("https://shop.example/{country_code}/order/{order_id}/confirmed")}
      />
      <TextField
        form={form}
        name="cancel_url"
        placeholder={unset("https://shop.example/{country_code}/cart")}
      />
      <div className="bg-ui-bg-subtle text-ui-fg-subtle flex flex-col gap-2 rounded-b-lg px-6 py-4">
        <Text size="small">{t("settings.page.placeholders")}</Text>
        <dl className="txt-compact-small grid grid-cols-[auto_1fr] items-center gap-x-4 gap-y-2">
          {PLACEHOLDERS.map((name) => (
            <div key={name} className="contents">
              <dt>
                <Code>{`{${name}}`}</Code>
              </dt>
              <dd>{t(`settings.page.placeholder.${name}`)}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Section>
  )
}
