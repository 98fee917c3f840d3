import type {
  MedusaContainer,
  OrderTransactionDTO,
  PaymentSessionDTO,
} from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

import { batched } from "./batched"

export type Books = { session: PaymentSessionDTO; entries: OrderTransactionDTO[] }

const readSession = batched(
  (container, id) =>
    container.resolve(Modules.PAYMENT).listPaymentSessions(
      { id },
      {
        select: [
          "id",
          "data",
          "currency_code",
          "amount",
          "raw_amount",
          "payment.id",
          "payment_collection.amount",
          "payment_collection.raw_amount",
        ],
        relations: ["payment", "payment_collection"],
      }
    ),
  (session) => session.id
)

const readEntries = batched(
  (container, order_id) =>
    container
      .resolve(Modules.ORDER)
      .listOrderTransactions({ order_id }, { select: ["id", "order_id", "reference_id"] }),
  (entry) => entry.order_id
)

/** What Medusa holds of an order's payment so far. Null if the payment session has been deleted. */
export async function readBooks(
  container: MedusaContainer,
  sessionId: string,
  orderId: string
): Promise<Books | null> {
  const [[session], entries] = await Promise.all([
    readSession(container, sessionId),
    readEntries(container, orderId),
  ])
  return session ? { session, entries } : null
}
