import type { ReactElement } from "react"

import type { SibsOrderPayment } from "../../../types/orders"
import { inThrees, useWording } from "../../lib/wording"
import { Row } from "../common/section"
import { Countdown } from "./countdown"
import { isAsking } from "./standing"

/** What the shopper was last asked for, and how. */
export function RequestRows({ payment }: { payment: SibsOrderPayment }): ReactElement {
  const { t, money, dateTime, errorText } = useWording()
  const { attempt, amount, outstanding_amount, retry_until, pay_url, start_error } = payment

  return (
    <>
      <Row label={t("order.askedFor")}>
        {isAsking(payment) && amount !== outstanding_amount && money(amount)}
      </Row>
      {attempt && <AttemptRows {...attempt} isStarted={!start_error} />}
      <Row label={t(attempt?.state === "pending" ? "order.unconfirmed" : "order.notStarted")}>
        {errorText(start_error)}
      </Row>
      <Row label={t("order.waitsUntil")}>{retry_until && dateTime(retry_until)}</Row>
      <Row label={t("order.shopperPage")} copy={pay_url}>
        <a href={pay_url} target="_blank" rel="noreferrer" className="text-ui-fg-interactive-hover">
          {t("order.openPage")}
        </a>
      </Row>
    </>
  )
}

function AttemptRows(
  attempt: NonNullable<SibsOrderPayment["attempt"]> & { isStarted: boolean }
): ReactElement {
  const { t, dateTime } = useWording()
  const { method, state, reason, reference, expires_at } = attempt
  return (
    <>
      <Row label={t("fields.method")}>{t(`method.${method}`)}</Row>
      <Row label={t("fields.entity")} copy={attempt.entity} />
      <Row label={t("fields.reference")} copy={reference}>
        {reference && inThrees(reference)}
      </Row>
      <Row label={t("fields.phone")}>{attempt.masked_phone}</Row>
      {state === "pending" && attempt.isStarted && (
        <Row label={t(reference ? "fields.deadline" : "order.timeLeft")}>
          {reference ? dateTime(expires_at) : <Countdown until={expires_at} />}
        </Row>
      )}
      <Row label={t("order.lastAttempt")}>{reason && t(`reason.${reason}`)}</Row>
    </>
  )
}
