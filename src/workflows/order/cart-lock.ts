import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { ConstantBackoff, handleAll, retry } from "cockatiel"

import type { RequestRow } from "../../modules/sibs/ledger/rows"
import { findPlacement } from "../../modules/sibs/medusa/orders"

const LOCK_SECONDS = 30
const patiently = retry(handleAll, { maxAttempts: 40, backoff: new ConstantBackoff(50) })

/**
 * Takes the lock that Medusa takes to complete a cart or process a payment, so that we never see
 * an order that may yet be rolled back. The owner is the request, not the process: the request's
 * lease keeps workers apart, and the next one can take over a lock that a crash left behind.
 */
export async function withCartLock<Result>(
  container: MedusaContainer,
  request: RequestRow,
  work: () => Promise<Result>
): Promise<Result> {
  const cartId = await cartIdOf(container, request)
  if (!cartId) return work()

  const ownerId = request.id
  const locking = container.resolve(Modules.LOCKING)
  await patiently.execute(() => locking.acquire(cartId, { ownerId, expire: LOCK_SECONDS }))
  try {
    return await work()
  } finally {
    await locking.release(cartId, { ownerId })
  }
}

async function cartIdOf(container: MedusaContainer, request: RequestRow): Promise<string | null> {
  if (request.cart_id || request.placed_at) return request.cart_id
  return (await findPlacement(container, request.payment_session_id))?.cart_id ?? null
}
