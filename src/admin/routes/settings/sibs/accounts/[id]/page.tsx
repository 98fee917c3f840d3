import type { ReactElement } from "react"
import { Navigate, useNavigate, useParams } from "react-router-dom"

import type { SibsAccount, SibsAccountResponse } from "../../../../../../types"
import { ChannelsField } from "../../../../../components/accounts/channels-field"
import { breadcrumb } from "../../../../../components/common/links"
import { Loaded } from "../../../../../components/common/loaded"
import { Section } from "../../../../../components/common/section"
import { Connection } from "../../../../../components/settings/connection"
import { SwitchField, TextField } from "../../../../../components/settings/fields"
import { Form } from "../../../../../components/settings/form"
import { Look, ReturnUrls } from "../../../../../components/settings/shopper-page"
import { type Saved, useSettingsForm } from "../../../../../components/settings/use-settings-form"
import { Webhooks } from "../../../../../components/settings/webhooks"
import { accountPath, DEFAULT_ACCOUNT_ID } from "../../../../../lib/accounts"
import { useSibs } from "../../../../../lib/api"
import { useWording } from "../../../../../lib/wording"

const TERMINAL_FIELDS = [
  "root_url",
  "mode",
  "terminal_id",
  "client_id",
  "bearer_token",
  "multibanco_entity",
  "shared_terminal",
  "widget_url",
  "webhook_key",
]

const BLANK: Saved = {
  uses_default_terminal: true,
  // Until it is saved, an account's mode follows its address.
  mode_fixed: true,
  bearer_token_set: false,
  webhook_key_set: false,
  webhook_keys: [],
  missing: [],
  secrets_unreadable: false,
}

export default function AccountPage(): ReactElement {
  const { id = "" } = useParams()
  if (id === DEFAULT_ACCOUNT_ID) return <Navigate replace to={accountPath()} />
  return id === "new" ? <AccountForm /> : <SavedAccount key={id} id={id} />
}

function SavedAccount({ id }: { id: string }): ReactElement {
  const query = useSibs(`accounts/${encodeURIComponent(id)}`)
  return <Loaded query={query}>{({ account }) => <AccountForm account={account} />}</Loaded>
}

function AccountForm({ account }: { account?: SibsAccount }): ReactElement {
  const { t } = useWording()
  const navigate = useNavigate()
  const { data } = useSibs("settings", {}, { refetchInterval: false })
  const path = account ? `accounts/${account.id}` : "accounts"
  const form = useSettingsForm(account ?? BLANK, path, (reply: SibsAccountResponse) => {
    if (!account) void navigate(accountPath(reply.account.id), { replace: true })
  })

  const usesDefault = form.valueOf("uses_default_terminal") === true

  function chooseTerminal(isDefault: boolean): void {
    // What was typed for another terminal would be refused, in fields that are no longer shown.
    form.discard((name) => !TERMINAL_FIELDS.includes(name))
    form.change("uses_default_terminal", isDefault)
  }

  return (
    <Form form={form}>
      <Section level="h1" title={account?.name ?? t("accounts.new")} hint={t("accounts.oneHint")}>
        <TextField form={form} name="name" />
        <ChannelsField form={form} />
        <SwitchField form={form} name="uses_default_terminal" onChange={chooseTerminal} />
      </Section>
      {!usesDefault && (
        <Connection form={form} title={t("settings.connect")} testPath={account && `${path}/test`}>
          <SwitchField form={form} name="shared_terminal" />
          <TextField form={form} name="widget_url" placeholder={t("settings.automatic")} />
        </Connection>
      )}
      {(!usesDefault || form.saved.webhook_key_set) && (
        <Webhooks
          form={form}
          title={t("settings.webhooks")}
          url={data?.settings.webhook_url ?? ""}
        />
      )}
      <Look form={form} title={t("settings.look")} defaults={data?.settings} />
      <ReturnUrls form={form} title={t("settings.return")} defaults={data?.settings} />
    </Form>
  )
}

export const handle = breadcrumb("fields.account")
