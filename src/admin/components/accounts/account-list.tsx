import { Button, StatusBadge } from "@medusajs/ui"
import type { ReactElement } from "react"
import { Link } from "react-router-dom"

import type { SibsAccount } from "../../../types"
import { accountPath, useOtherAccounts } from "../../lib/accounts"
import { useWording } from "../../lib/wording"
import { TestBadge } from "../common/badges"
import { TextLink } from "../common/links"
import { Section } from "../common/section"
import { useSalesChannels } from "./use-sales-channels"

export function AccountList(): ReactElement {
  const { t } = useWording()
  const accounts = useOtherAccounts()
  return (
    <Section
      title={t("accounts.title")}
      hint={t("accounts.hint")}
      actions={
        <Button size="small" variant="secondary" asChild>
          <Link to={accountPath("new")}>{t("accounts.add")}</Link>
        </Button>
      }
    >
      {accounts.map((account) => (
        <AccountLine key={account.id} {...account} />
      ))}
    </Section>
  )
}

function AccountLine(account: SibsAccount): ReactElement {
  const { t } = useWording()
  const { data: channels } = useSalesChannels()
  const served = channels?.filter(({ id }) => account.sales_channel_ids.includes(id))

  return (
    <div className="txt-compact-small grid items-center gap-x-8 gap-y-2 px-6 py-4 md:grid-cols-2">
      <div className="flex flex-wrap items-center gap-2 [overflow-wrap:anywhere]">
        <TextLink to={accountPath(account.id)}>{account.name}</TextLink>
        <span className="text-ui-fg-subtle">
          {account.uses_default_terminal
            ? t("accounts.defaultTerminal")
            : t("accounts.terminal", { id: account.terminal_id })}
        </span>
        <TestBadge mode={account.mode} />
        {account.missing.length > 0 && (
          <StatusBadge color="orange">{t("accounts.incomplete")}</StatusBadge>
        )}
      </div>
      <span className="text-ui-fg-subtle [overflow-wrap:anywhere]">
        {served && (served.map(({ name }) => name).join(", ") || t("accounts.noChannel"))}
      </span>
    </div>
  )
}
