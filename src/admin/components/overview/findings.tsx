import { ExclamationCircleSolid } from "@medusajs/icons"
import { Button, StatusBadge, Text } from "@medusajs/ui"
import type { ReactElement } from "react"
import { Link } from "react-router-dom"

import type { SibsFinding, SibsFindingCode, SibsHealth } from "../../../types/health"
import { accountPath } from "../../lib/accounts"
import { useWording } from "../../lib/wording"
import { TestBadge } from "../common/badges"
import { Section } from "../common/section"
import { IdentityButtons } from "../settings/identity"

const COLORS = { ok: "green", warning: "orange", error: "red" } as const
const ICON_COLORS = { warning: "text-ui-tag-orange-icon", error: "text-ui-tag-red-icon" }
const ACK_CODES = ["200", "200_number", "000"]

const PLACES = {
  settings: "/settings/sibs",
  regions: "/settings/regions",
  problems: "/sibs/problems",
  declines: '/sibs/payments?state=["declined"]',
  backlog: '/sibs/notifications?status=["received"]',
}

/** Where the cure is, for the findings whose cure is in the dashboard. */
const CURES: Partial<Record<SibsFindingCode, keyof typeof PLACES>> = {
  secrets_unreadable: "settings",
  settings_incomplete: "settings",
  credentials_rejected: "settings",
  provider_disabled: "regions",
  live_account_held_back: "settings",
  test_account_in_live_store: "settings",
  declines_surge: "declines",
  webhook_key_wrong: "settings",
  webhooks_missing: "settings",
  acks_not_accepted: "settings",
  backlog_stale: "backlog",
  problems_open: "problems",
}

type Props = {
  title: string
  health: SibsHealth
  /** The open problems, which follow only what stops payments, and need no finding to speak of them. */
  problems?: ReactElement
}

export function Findings({ title, health, problems }: Props): ReactElement {
  const { t } = useWording()
  const { status, setup } = health
  const sentence = setup.payment_received ? "running" : "starting"
  const findings = health.findings.filter(({ code }) => !problems || code !== "problems_open")
  const ofSeverity = (wanted: SibsFinding["severity"]): ReactElement[] =>
    findings
      .filter(({ severity }) => severity === wanted)
      .map((finding) => (
        <Finding key={`${finding.code} ${finding.detail.account_id}`} {...finding} />
      ))

  return (
    <Section
      level="h1"
      title={title}
      hint={t(`overview.${sentence}.${status}`)}
      actions={
        <>
          {setup.credentials_accepted && <TestBadge mode={health.mode} />}
          <StatusBadge color={COLORS[status]}>{t(`overview.status.${status}`)}</StatusBadge>
        </>
      }
    >
      {ofSeverity("error")}
      {problems}
      {ofSeverity("warning")}
    </Section>
  )
}

function Finding({ code, severity, message, detail }: SibsFinding): ReactElement {
  const { t, translated } = useWording()
  const cure = CURES[code]
  const ackLabel = (ack = ""): string => t(`settings.field.ack_status_code.option.${ack}`)
  const otherAcks = ACK_CODES.filter((ack) => ack !== detail.ack_status_code).map(ackLabel)
  const values = {
    cause: detail.cause && translated(`error.cause.${detail.cause}`, detail.cause),
    missing: detail.missing?.map((name) => t(`settings.field.${name}.label`)).join(", "),
    code: ackLabel(detail.ack_status_code),
    other: otherAcks[0],
    third: otherAcks[1],
  }
  const account = detail.account_id && (detail.account_name ?? t("accounts.default"))

  return (
    <div className="flex items-start gap-3 px-6 py-4">
      <ExclamationCircleSolid className={`mt-0.5 shrink-0 ${ICON_COLORS[severity]}`} />
      <div className="flex flex-1 flex-wrap items-center justify-between gap-3">
        <div className="max-w-3xl">
          <Text size="small" leading="compact" weight="plus">
            {t(`overview.finding.${code}`)}
            {account && ` · ${account}`}
          </Text>
          <Text size="small" className="text-ui-fg-subtle">
            {translated(`server.finding.${code}`, message, values)}
          </Text>
        </div>
        {code === "copy_unconfirmed" && (
          <div className="flex flex-wrap gap-2">
            <IdentityButtons current="unconfirmed" />
          </div>
        )}
        {cure && (
          <Button size="small" variant="secondary" asChild>
            <Link to={cure === "settings" ? accountPath(detail.account_id) : PLACES[cure]}>
              {t(`overview.open.${cure}`)}
            </Link>
          </Button>
        )}
      </div>
    </div>
  )
}
