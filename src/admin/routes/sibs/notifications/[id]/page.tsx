import { Button, Text, toast } from "@medusajs/ui"
import type { ReactElement } from "react"
import { useParams } from "react-router-dom"

import type { SibsNotification, SibsNotificationResponse } from "../../../../../types/notifications"
import { NotificationBadge } from "../../../../components/common/badges"
import { breadcrumb, OrderLink, TextLink } from "../../../../components/common/links"
import { Loaded } from "../../../../components/common/loaded"
import { Columns, Row, Section } from "../../../../components/common/section"
import { useAction, useSibs } from "../../../../lib/api"
import { send } from "../../../../lib/send"
import { useWording } from "../../../../lib/wording"

export default function NotificationPage(): ReactElement {
  const { id = "" } = useParams()
  const query = useSibs(`notifications/${encodeURIComponent(id)}`)

  return (
    <Loaded query={query}>
      {({ notification }) => (
        <Columns
          main={
            <>
              <Summary notification={notification} />
              <Payload payload={notification.payload} />
            </>
          }
          side={<Details notification={notification} />}
        />
      )}
    </Loaded>
  )
}

function Summary({ notification }: SibsNotificationResponse): ReactElement {
  const { t, refusal } = useWording()
  const replay = useAction(() => send(`notifications/${notification.id}/replay`), {
    onSuccess: () => toast.success(t("notifications.replayed")),
    onError: (error) => toast.error(refusal(error)),
  })

  return (
    <Section
      level="h1"
      title={t("notifications.one")}
      hint={t(`notifications.meaning.${notification.status}`)}
      actions={
        <>
          <NotificationBadge status={notification.status} />
          <Button
            size="small"
            variant="secondary"
            disabled={notification.payload === null}
            isLoading={replay.isPending}
            onClick={() => replay.mutate()}
          >
            {t("notifications.replay")}
          </Button>
        </>
      }
    />
  )
}

function Payload({ payload }: { payload: unknown }): ReactElement {
  const { t } = useWording()
  return (
    <Section title={t("notifications.payload")} hint={t("notifications.payloadHint")}>
      {payload === null ? (
        <Text size="small" className="text-ui-fg-subtle px-6 py-4">
          {t("notifications.payloadCleared")}
        </Text>
      ) : (
        <pre className="bg-ui-bg-subtle text-ui-fg-subtle txt-compact-small font-mono rounded-b-lg px-6 py-4 whitespace-pre-wrap [overflow-wrap:anywhere]">
          {JSON.stringify(payload, null, 2)}
        </pre>
      )}
    </Section>
  )
}

function Details({ notification }: { notification: SibsNotification }): ReactElement {
  const { t, translated, preciseTime, sibsStatus, errorText } = useWording()
  const { transaction_id, sibs_transaction_id, ignored_because, processed_at } = notification

  return (
    <Section title={t("common.details")}>
      <Row label={t("fields.order")}>
        <OrderLink of={notification} />
      </Row>
      <Row label={t("fields.transactionId")} copy={transaction_id}>
        {sibs_transaction_id ? (
          <TextLink to={`/sibs/payments/${sibs_transaction_id}`}>{transaction_id}</TextLink>
        ) : (
          transaction_id
        )}
      </Row>
      <Row label={t("fields.notificationId")} copy={notification.notification_id} />
      <Row label={t("fields.sibsSays")}>{sibsStatus(notification.payment_status)}</Row>
      <Row label={t("fields.ignoredBecause")}>
        {ignored_because && translated(`notifications.ignored.${ignored_because}`, ignored_because)}
      </Row>
      <Row label={t("fields.received")}>{preciseTime(notification.created_at)}</Row>
      <Row label={t("fields.deliveries")}>{notification.deliveries}</Row>
      <Row label={t("fields.lastDelivery")}>
        {notification.deliveries > 1 && preciseTime(notification.last_delivered_at)}
      </Row>
      <Row label={t("fields.attempts")}>{notification.attempts}</Row>
      <Row label={t("fields.processed")}>{processed_at && preciseTime(processed_at)}</Row>
      <Row label={t("fields.lastError")}>{errorText(notification.last_error)}</Row>
    </Section>
  )
}

export const handle = breadcrumb("common.details")
