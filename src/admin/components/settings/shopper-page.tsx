import { Code, Text } from "@medusajs/ui"
import type { ComponentProps, ReactElement, ReactNode } from "react"

import type { SibsSettings } from "../../../types"
import { useWording } from "../../lib/wording"
import { Section } from "../common/section"
import { ColorField, TextField } from "./fields"
import type { SettingsForm } from "./use-settings-form"

const PLACEHOLDERS = ["order_id", "cart_id", "country_code"]

type ShopField =
  `${"return" | "cancel"}_url` | "email_from" | Extract<keyof SibsSettings, `brand_${string}`>

type Props = {
  form: SettingsForm
  title: string
  /** The default account's settings, where the form is another account's. */
  defaults?: SibsSettings
}

export function ReturnUrls(props: Props): ReactElement {
  const { t } = useWording()
  const field = useShopField(props)
  return (
    <Section title={props.title} hint={t("settings.returnHint")}>
      <TextField {...field("return_url")} placeholder="https://shop.example/order/{order_id}" />
      <TextField {...field("cancel_url")} placeholder="https://shop.example/cart" />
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

export function Look(props: Props & { actions?: ReactNode; children?: ReactNode }): ReactElement {
  const { t } = useWording()
  const field = useShopField(props)
  return (
    <Section title={props.title} hint={t("settings.lookHint")} actions={props.actions}>
      <TextField {...field("brand_name")} />
      <TextField {...field("brand_logo_url")} />
      <ColorField {...field("brand_color")} />
      <TextField {...field("brand_contact")} />
      {props.children}
      <TextField {...field("email_from")} />
    </Section>
  )
}

/** Says under each empty field what holds instead, by the rule of `valuesOfAccount`. */
function useShopField({
  form,
  defaults,
}: Props): (name: ShopField) => ComponentProps<typeof TextField> {
  const { t } = useWording()
  const has = (name: ShopField): boolean => form.textOf(name).trim() !== ""
  return (name) => {
    const standsAlone = has("brand_name") || (name === "cancel_url" && has("return_url"))
    const value = standsAlone ? null : defaults?.[name]
    const fallback = value ? t("accounts.inherited", { value }) : t(`settings.field.${name}.empty`)
    return { form, name, fallback }
  }
}
