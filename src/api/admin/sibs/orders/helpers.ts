import type { MedusaContainer } from "@medusajs/framework/types"

import type { SibsOrderPayment } from "../../../../types/orders"
import { viewPayment } from "../../../../workflows/shopper/view-payment"

export async function viewOrderPayment(
  container: MedusaContainer,
  token: string
): Promise<SibsOrderPayment> {
  const payment = await viewPayment(container, token)
  if (!payment.attempt) return payment

  const { card_form: _cardForm, ...attempt } = payment.attempt
  return { ...payment, attempt }
}
