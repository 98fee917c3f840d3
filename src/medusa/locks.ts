import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { ConstantBackoff, handleAll, retry } from "cockatiel"

import type { PaymentRequest } from "../domain/shared/records"

const LOCK_SECONDS = 30
const patiently = retry(handleAll, { maxAttempts: 80, backoff: new ConstantBackoff(50) })

/**
 * Takes the lock that Medusa takes to complete a cart or process a payment, so that we never see
 * an order that may yet be rolled back. An order with no cart is locked by its own id. A worker
 * owns it in the name of its row, so that the next one can take over a lock that a crash left.
 */
export async function withOrderLock<Result>(
  container: MedusaContainer,
  { cart_id, order_id }: Pick<PaymentRequest, "cart_id" | "order_id">,
  ownerId: string,
  work: () => Promise<Result>
): Promise<Result> {
  const key = cart_id ?? order_id
  if (!key) return work()

  const locking = container.resolve(Modules.LOCKING)
  await patiently.execute(() => locking.acquire(key, { ownerId, expire: LOCK_SECONDS }))
  try {
    return await work()
  } finally {
    await locking.release(key, { ownerId })
  }
}
