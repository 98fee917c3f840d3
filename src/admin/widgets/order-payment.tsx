import { defineWidgetConfig } from "@medusajs/admin-sdk"
import { type ReactElement, useEffect } from "react"

import type { SibsOrderPayment } from "../../types/orders"
import { Loaded } from "../components/common/loaded"
import { OrderPayment } from "../components/order/order-payment"
import { REFRESH_MS, useSibs } from "../lib/api"

type Provided = { provider_id: string }[]
type Order = {
  id: string
  email?: string | null
  payment_collections?: { payments?: Provided; payment_sessions?: Provided }[]
}

export default function OrderPaymentWidget({ data }: { data: Order }): ReactElement | null {
  const query = useSibs(
    `orders/${data.id}`,
    {},
    { refetchInterval: ({ state }) => refreshInterval(state.data?.payment) }
  )
  const { refetch } = query
  // An edit, a credit line or a capture on this page changes what is owed.
  useEffect(() => void refetch({ cancelRefetch: false }), [data, refetch])

  // Nothing is drawn until there is something to say, so other orders show no flicker and no error.
  const isShown = query.data
    ? query.data.payment !== null || query.data.order?.can_request
    : query.isError && paysThroughSibs(data)
  if (!isShown) return null

  return (
    <Loaded query={query}>
      {({ order, payment }) =>
        order && (
          <OrderPayment orderId={data.id} email={data.email} order={order} payment={payment} />
        )
      }
    </Loaded>
  )
}

function paysThroughSibs({ payment_collections = [] }: Order): boolean {
  return payment_collections
    .flatMap(({ payments = [], payment_sessions = [] }) => [...payments, ...payment_sessions])
    .some(({ provider_id }) => provider_id.startsWith("pp_sibs-"))
}

function refreshInterval(payment: SibsOrderPayment | null | undefined): number | false {
  if (!payment) return false
  // Each read makes the server ask SIBS about an open attempt, and a reference stays open for days.
  const awaitsReference = payment.attempt?.reference && payment.attempt.state === "pending"
  return awaitsReference ? false : REFRESH_MS
}

export const config = defineWidgetConfig({
  zone: ["order.details.side.before", "draft_order.details.side.before"],
  id: "sibs-order-payment",
})
