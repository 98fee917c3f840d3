import { randomUUID } from "node:crypto"

import { isWithdrawable, liveReferences } from "../../domain/orders/expiry"
import { notFound } from "../../domain/shared/refusals"
import { showResult } from "../operations/by-hand"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

/** Ends an order's open links and references. The order stands, and goes on owing. */
export async function withdrawRequests(services: Services, orderId: string): Promise<void> {
  const { ledger, medusa } = services
  const latest = await ledger.requests.findByOrder(orderId)
  if (!latest) {
    if (await medusa.readOrder(orderId)) return
    throw notFound("There is no such order.")
  }

  // A request that no worker has seen yet would be opened again by the first to see it.
  await settleNow(services, latest.id)
  const [first] = (await ledger.settlements.read(latest.id)).requests
  const references = await medusa.withOrderLock(first, randomUUID(), async () => {
    const ours = await ledger.settlements.read(first.id)
    await ledger.requests.withdraw(ours.requests.filter(isWithdrawable).map(({ id }) => id))
    return liveReferences(ours)
  })

  await settleNow(services, first.id)
  for (const attempt of references) await showResult(services, attempt)
}
