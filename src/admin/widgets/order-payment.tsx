import { defineWidgetConfig } from "@medusajs/admin-sdk"
import type { ReactElement } from "react"

import type { SibsOrderPayment } from "../../types/orders"
import { Loaded } from "../components/common/loaded"
import { OrderPayment } from "../components/order/order-payment"
import { REFRESH_MS, useSibs } from "../lib/api"

type Props = { data: { id: string } }

export default function OrderPaymentWidget({ data: order }: Props): ReactElement | null {
  const query = useSibs(
    `orders/${order.id}`,
    {},
    { refetchInterval: ({ state }) => refreshInterval(state.data?.payment) }
  )
  // Nothing is drawn until the order is known to be ours, so other orders show no flicker.
  if (query.isPending || query.data?.payment === null) return null

  return (
    <Loaded query={query}>
      {({ payment }) => payment && <OrderPayment orderId={order.id} payment={payment} />}
    </Loaded>
  )
}

function refreshInterval(payment: SibsOrderPayment | null | undefined): number | false {
  if (payment === null) return false
  // Each read makes the server ask SIBS about an open try, and a reference stays open for days.
  const awaitsReference = payment?.method === "multibanco" && payment.attempt?.state === "pending"
  return awaitsReference ? false : REFRESH_MS
}

export const config = defineWidgetConfig({
  zone: "order.details.side.before",
  id: "sibs-order-payment",
})
