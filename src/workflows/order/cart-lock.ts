import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { ConstantBackoff, handleAll, retry } from "cockatiel"

const LOCK_SECONDS = 30
const patiently = retry(handleAll, { maxAttempts: 40, backoff: new ConstantBackoff(50) })

/**
 * Takes the lock that Medusa takes to complete a cart or process a payment, so that we never see
 * an order that may yet be rolled back. The owner is the request, not the process: the request's
 * lease keeps workers apart, and the next one can take over a lock that a crash left behind.
 */
export async function withCartLock<Result>(
  container: MedusaContainer,
  cartId: string | null,
  ownerId: string,
  work: () => Promise<Result>
): Promise<Result> {
  if (!cartId) return work()

  const locking = container.resolve(Modules.LOCKING)
  await patiently.execute(() => locking.acquire(cartId, { ownerId, expire: LOCK_SECONDS }))
  try {
    return await work()
  } finally {
    await locking.release(cartId, { ownerId })
  }
}
