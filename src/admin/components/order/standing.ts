import type { SibsOrderPayment, SibsOrderStanding } from "../../../types/orders"

export type OrderView = {
  orderId: string
  email?: string | null
  order: SibsOrderStanding
  payment: SibsOrderPayment | null
}

/** The shopper has a link that still asks for money. */
export function isAsking(payment: SibsOrderPayment | null): boolean {
  return payment?.status === "requires_action" || payment?.status === "pending"
}

/** A link that has ended, paid or not, says nothing of an order that owes again. */
export function statusOf({ order, payment }: OrderView): SibsOrderPayment["status"] | "owing" {
  if (!payment) return "owing"
  const hasEnded = ["authorized", "paid", "closed"].includes(payment.status)
  return hasEnded && order.can_request ? "owing" : payment.status
}
