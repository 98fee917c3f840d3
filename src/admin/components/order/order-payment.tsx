import { Button, StatusBadge } from "@medusajs/ui"
import { type ReactElement, useEffect, useRef, useState } from "react"

import type { SibsOrderPayment } from "../../../types/orders"
import { StateBadge } from "../common/badges"
import { TextLink } from "../common/links"
import { Row, Section } from "../common/section"
import { CheckNow } from "../payments/check-now"
import { OpenProblems } from "../problems/open-problems"
import { useRefresh, useSibs } from "../../lib/api"
import { ORDER_PAYMENT_COLORS } from "../../lib/vocabulary"
import { inThrees, useWording } from "../../lib/wording"
import { Countdown } from "./countdown"
import { NewTryDialog } from "./new-try-dialog"

const TRIES_SHOWN = 5

type Props = { orderId: string; payment: SibsOrderPayment }

export function OrderPayment({ orderId, payment }: Props): ReactElement {
  const { t, dateTime } = useWording()
  const [isAsking, setIsAsking] = useState(false)
  const { data } = useSibs("transactions", { order_id: orderId, limit: TRIES_SHOWN })
  const tries = data?.transactions ?? []
  const { status, retry_until } = payment
  // A card is entered by the shopper, on their own page.
  const methods = payment.methods.filter((method) => method !== "card")
  useRefreshOnChange(data && [status, tries[0]?.id, tries[0]?.state].join())

  return (
    <Section
      title={t("name")}
      actions={
        <StatusBadge color={ORDER_PAYMENT_COLORS[status]}>
          {t(`order.status.${status}`)}
        </StatusBadge>
      }
    >
      <OpenProblems of={{ order_id: orderId }} />
      <Row label={t("fields.method")}>{t(`method.${payment.method}`)}</Row>
      {payment.attempt && <Attempt {...payment.attempt} />}
      <Row label={t("order.waitsUntil")}>{retry_until && dateTime(retry_until)}</Row>
      <Row label={t("order.shopperPage")} copy={payment.pay_url}>
        <a
          href={payment.pay_url}
          target="_blank"
          rel="noreferrer"
          className="text-ui-fg-interactive"
        >
          {t("order.openPage")}
        </a>
      </Row>
      {tries.length > 0 && (
        <ul
          aria-label={t("order.tries")}
          className="txt-compact-small flex flex-col gap-2 px-6 py-4"
        >
          {tries.map(({ id, method, created_at, state }) => (
            <li key={id} className="flex items-center justify-between gap-2">
              <TextLink to={`/sibs/payments/${id}`}>
                {t(`method.${method}`)} · {dateTime(created_at)}
              </TextLink>
              <StateBadge state={state} />
            </li>
          ))}
        </ul>
      )}
      {(tries[0] || methods.length > 0) && (
        <div className="bg-ui-bg-subtle flex flex-wrap justify-end gap-2 rounded-b-lg px-6 py-4">
          {methods.length > 0 && (
            <Button size="small" variant="secondary" onClick={() => setIsAsking(true)}>
              {t("order.newTry")}
            </Button>
          )}
          {tries[0] && <CheckNow transactionId={tries[0].id} />}
        </div>
      )}
      {isAsking && (
        <NewTryDialog
          orderId={orderId}
          payment={payment}
          methods={methods}
          onClose={() => setIsAsking(false)}
        />
      )}
    </Section>
  )
}

function Attempt(attempt: NonNullable<SibsOrderPayment["attempt"]>): ReactElement {
  const { t, dateTime } = useWording()
  const { method, state, reason, reference, expires_at } = attempt
  return (
    <>
      <Row label={t("fields.entity")} copy={attempt.entity} />
      <Row label={t("fields.reference")} copy={reference}>
        {reference && inThrees(reference)}
      </Row>
      <Row label={t("fields.phone")}>{attempt.masked_phone}</Row>
      {state === "pending" && method === "multibanco" && (
        <Row label={t("fields.deadline")}>{dateTime(expires_at)}</Row>
      )}
      {state === "pending" && method !== "multibanco" && (
        <Row label={t("order.timeLeft")}>
          <Countdown until={expires_at} />
        </Row>
      )}
      <Row label={t("order.lastTry")}>{reason && t(`reason.${reason}`)}</Row>
    </>
  )
}

/** The rest of the order's page does not poll, and would go on showing it as unpaid. */
function useRefreshOnChange(standing: string | undefined): void {
  const refresh = useRefresh()
  const shown = useRef(standing)
  useEffect(() => {
    if (shown.current !== undefined && shown.current !== standing) void refresh()
    shown.current = standing
  }, [standing, refresh])
}
