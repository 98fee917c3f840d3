import { InlineTip, StatusBadge } from "@medusajs/ui"
import { type ComponentProps, type ReactElement, useEffect, useRef } from "react"

import type { SibsTransaction } from "../../../types/transactions"
import { useRefresh, useSibs } from "../../lib/api"
import { ORDER_COLORS } from "../../lib/vocabulary"
import { inThrees, useWording } from "../../lib/wording"
import { StateBadge, TestBadge } from "../common/badges"
import { TextLink } from "../common/links"
import { Footer, Quote, Row, Section } from "../common/section"
import { CheckNow } from "../payments/check-now"
import { ReleaseButton } from "../payments/release-button"
import { OpenProblems } from "../problems/open-problems"
import { OrderActions } from "./order-actions"
import { RequestRows } from "./request-rows"
import { type OrderView, statusOf } from "./standing"

const ATTEMPTS_SHOWN = 5

export function OrderPayment(view: OrderView): ReactElement {
  const { orderId, order, payment } = view
  const { t, money } = useWording()
  const { data } = useSibs(
    "transactions",
    { order_id: orderId, limit: ATTEMPTS_SHOWN },
    { enabled: payment !== null }
  )
  const attempts = data?.transactions ?? []
  // A reference can still be open behind a later attempt that failed.
  const toCheck = attempts.find(({ state }) => state === "pending") ?? attempts[0]
  const status = statusOf(view)
  useRefreshOnChange(
    data && [status, order.outstanding_amount, ...attempts.map(({ state }) => state)].join()
  )

  return (
    <Section
      title={t("name")}
      hint={order.can_request && order.methods.length === 0 ? t("order.noMethod") : undefined}
      actions={
        <>
          <TestBadge mode={payment?.mode} />
          <StatusBadge color={ORDER_COLORS[status]}>{t(`order.status.${status}`)}</StatusBadge>
        </>
      }
    >
      {payment && <OpenProblems of={{ order_id: orderId }} />}
      <Row label={t("fields.outstanding")}>
        {order.outstanding_amount > 0 && money(order.outstanding_amount)}
      </Row>
      {order.paid_elsewhere.map(({ id, amount, note }) => (
        <div key={id} className="text-ui-fg-subtle txt-compact-small-plus px-6 py-4">
          {t("order.paidElsewhereSum", { amount: money(amount) })}
          <Quote>{note}</Quote>
        </div>
      ))}
      {order.held.map((hold) => (
        <div key={hold.id} className="flex items-center justify-between gap-2 px-6 py-4">
          <span className="text-ui-fg-subtle txt-compact-small-plus">
            {t("order.held", { amount: money(hold.amount) })}
          </span>
          <ReleaseButton hold={hold} />
        </div>
      ))}
      {order.held.length > 0 && (
        <Tip variant="warning" label={t("order.beforeEditing")}>
          {t("order.editReleasesHold")}
        </Tip>
      )}
      {order.payable_references.map(({ amount, reference }) => (
        <Tip key={reference} variant="warning" label={t("order.stillPayable")}>
          {t("order.referenceIsOpen", {
            amount: money(amount),
            reference: inThrees(reference),
          })}
        </Tip>
      ))}
      {payment && status !== "owing" && <RequestRows payment={payment} />}
      {attempts.length > 0 && <Attempts attempts={attempts} />}
      {attempts.some((each) => each.captured_amount > each.refunded_amount) && (
        <Tip label={t("order.beforeRefunding")}>{t("order.refundLowersTotal")}</Tip>
      )}
      {(toCheck || order.can_request) && (
        <Footer>
          {toCheck && <CheckNow transactionId={toCheck.id} />}
          {order.can_request && <OrderActions {...view} />}
        </Footer>
      )}
    </Section>
  )
}

function Tip(props: ComponentProps<typeof InlineTip>): ReactElement {
  return (
    <div className="px-6 py-4">
      <InlineTip {...props} />
    </div>
  )
}

function Attempts({ attempts }: { attempts: SibsTransaction[] }): ReactElement {
  const { t, money, dateTime } = useWording()
  return (
    <ul
      aria-label={t("order.attempts")}
      className="txt-compact-small flex flex-col gap-2 px-6 py-4"
    >
      {attempts.map(({ id, method, amount, created_at, state }) => (
        <li key={id} className="flex items-center justify-between gap-2">
          <TextLink to={`/sibs/payments/${id}`}>
            {t(`method.${method}`)} · {money(amount)} · {dateTime(created_at)}
          </TextLink>
          <StateBadge state={state} />
        </li>
      ))}
    </ul>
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
