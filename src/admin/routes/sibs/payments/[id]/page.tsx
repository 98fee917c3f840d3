import type { ReactElement } from "react"
import { useParams } from "react-router-dom"

import type { SibsTransaction } from "../../../../../types/transactions"
import { StateBadge, TestBadge } from "../../../../components/common/badges"
import { breadcrumb, OrderLink } from "../../../../components/common/links"
import { Loaded } from "../../../../components/common/loaded"
import { Columns, Row, Section } from "../../../../components/common/section"
import { BuyerCell } from "../../../../components/list/buyer-cell"
import { PaymentMovements } from "../../../../components/movements/payment-movements"
import { CheckNow } from "../../../../components/payments/check-now"
import { PaymentActions } from "../../../../components/payments/payment-actions"
import { Timeline } from "../../../../components/payments/timeline"
import { OpenProblems } from "../../../../components/problems/open-problems"
import { useSibs } from "../../../../lib/api"
import { inThrees, useWording } from "../../../../lib/wording"

export default function PaymentPage(): ReactElement {
  const { id = "" } = useParams()
  const query = useSibs(`transactions/${encodeURIComponent(id)}`)

  return (
    <Loaded query={query}>
      {({ transaction }) => (
        <Columns
          main={
            <>
              <Verdict transaction={transaction} />
              <Timeline entries={transaction.timeline} />
            </>
          }
          side={
            <>
              <PaymentMovements transactionId={transaction.id} />
              <Details transaction={transaction} />
            </>
          }
        />
      )}
    </Loaded>
  )
}

/** Answers "did this shopper pay?" before anything else. */
function Verdict({ transaction }: { transaction: SibsTransaction }): ReactElement {
  const { t, money, dateTime } = useWording()
  const { id, state, reason, paid_at, reversed_at, expires_at } = transaction
  const standing = state === "paid" && transaction.paid_at_source === "noticed" ? "noticed" : state
  const verdict = t(`payments.verdict.${reversed_at ? "reversed" : standing}`, {
    date: dateTime(paid_at ?? expires_at),
    reason: reason ? t(`reason.${reason}`) : "",
  })

  return (
    <Section
      level="h1"
      title={`${money(transaction.amount)} · ${t(`method.${transaction.method}`)}`}
      hint={transaction.mode === "test" ? `${verdict} ${t("mode.testHint")}` : verdict}
      actions={
        <>
          <TestBadge mode={transaction.mode} />
          <StateBadge state={state} />
          <CheckNow transactionId={id} />
        </>
      }
    >
      <OpenProblems of={{ transaction_id: id }} />
      <PaymentActions transaction={transaction} />
    </Section>
  )
}

function Details({ transaction }: { transaction: SibsTransaction }): ReactElement {
  const { t, money, dateTime, preciseTime, errorText } = useWording()
  const { reference, checked_at, next_check_at, currency_code } = transaction
  const sum = (amount: number): string | null => (amount > 0 ? money(amount, currency_code) : null)

  return (
    <Section title={t("common.details")}>
      <Row label={t("fields.order")}>
        <OrderLink of={transaction} />
      </Row>
      <Row label={t("fields.buyer")}>
        {transaction.buyer && <BuyerCell buyer={transaction.buyer} />}
      </Row>
      <Row label={t("fields.account")}>{transaction.account_name}</Row>
      <Row label={t("fields.captured")}>{sum(transaction.captured_amount)}</Row>
      <Row label={t("fields.refunded")}>{sum(transaction.refunded_amount)}</Row>
      <Row label={t("fields.entity")} copy={transaction.entity} />
      <Row label={t("fields.reference")} copy={reference}>
        {reference && inThrees(reference)}
      </Row>
      <Row label={t("fields.phone")}>{transaction.masked_phone}</Row>
      <Row label={t("fields.transactionId")} copy={transaction.transaction_id} />
      <Row label={t("fields.merchantTransactionId")} copy={transaction.merchant_transaction_id} />
      <Row label={t("fields.deadline")}>{dateTime(transaction.expires_at)}</Row>
      <Row label={t("fields.checked")}>{checked_at && preciseTime(checked_at)}</Row>
      <Row label={t("fields.nextCheck")}>{next_check_at && preciseTime(next_check_at)}</Row>
      <Row label={t("fields.lastError")}>{errorText(transaction.last_error)}</Row>
    </Section>
  )
}

export const handle = breadcrumb("common.details")
