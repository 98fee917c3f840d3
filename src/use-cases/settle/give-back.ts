import { judgeRevert, type PromotionUses, unreturnedCredit } from "../../domain/orders/giving-back"
import { errorText } from "../../domain/shared/error-texts"
import { formatCents, toCents } from "../../domain/shared/money"
import type { Services } from "../services"

export type UnpaidOrder = { orderId: string; cartId: string }

/**
 * Gives back what placing an order used up, and names the rest in a problem. It may be run again
 * after a crash at any point, and gives nothing twice.
 */
export async function giveBack(
  services: Services,
  { orderId, cartId }: UnpaidOrder
): Promise<void> {
  const { ledger, medusa } = services
  const { uses, foreign_credit } = await medusa.readHoldings(cartId)

  await medusa.releaseStock(orderId)
  const held = [
    ...foreign_credit.map(({ amount, source }) =>
      errorText("foreign_credit", { amount: euros(amount), source })
    ),
    ...(await returnCredit(services, cartId, orderId)),
    ...(await returnPromotionUses(services, orderId, uses)),
  ]
  if (held.length === 0) return

  await ledger.problems.raise({
    kind: "credit_held",
    detail: { held: held.join("; ") },
    attempt: null,
    subjectId: (await ledger.requests.findByOrder(orderId))?.id,
  })
}

/** Returns what a cart took from gift cards and store credit. Gives the names of what it leaves. */
export async function returnCredit(
  { medusa }: Services,
  cartId: string,
  orderId?: string
): Promise<string[]> {
  const entries = await medusa.listCreditEntries(cartId)
  const unreturned = unreturnedCredit(entries, orderId ? [cartId, orderId] : [cartId])
  await medusa.creditAccounts(
    cartId,
    unreturned.filter(({ is_doubtful }) => !is_doubtful)
  )
  return unreturned
    .filter(({ is_doubtful }) => is_doubtful)
    .map(({ amount, account_id }) =>
      errorText("doubtful_credit", { amount: euros(amount), account: account_id })
    )
}

async function returnPromotionUses(
  services: Services,
  orderId: string,
  uses: PromotionUses
): Promise<string[]> {
  const { ledger, medusa, clock } = services
  // What a campaign that is over has counted is in nobody's way.
  const running = (await medusa.listCountedPromotions(uses.promotion_ids)).filter(
    ({ ends_at }) => !ends_at || ends_at > clock.now()
  )
  if (running.length === 0) return []

  const ids = running.map(({ id }) => id)
  await medusa.withPromotionLock(async () => {
    await judgeBegunReverts(services)
    if (!(await ledger.promotionReverts.find(orderId))) await revert(services, orderId, uses, ids)
  })

  const made = await ledger.promotionReverts.find(orderId)
  return running.flatMap(({ id, code }) => {
    const wasReverted = made?.before.promotions.some((promotion) => promotion.id === id)
    if (!wasReverted) return errorText("code_switched_off", { code })
    return made?.state === "unknown" ? errorText("doubtful_code", { code }) : []
  })
}

async function revert(
  { ledger, medusa }: Services,
  orderId: string,
  uses: PromotionUses,
  ids: string[]
): Promise<void> {
  const promotions = (await medusa.listCountedPromotions(ids)).filter((one) => one.is_switched_on)
  if (promotions.length === 0) return

  const before = { promotions: promotions.map(({ id, tallies }) => ({ id, tallies })) }
  await ledger.promotionReverts.save({ id: orderId, state: "begun", before })
  await medusa.revertPromotionUses(uses, promotions)
  await ledger.promotionReverts.save({ id: orderId, state: "made", before })
}

/** Those of other orders too, since the next revert would blur the traces that they left. */
async function judgeBegunReverts({ ledger, medusa }: Services): Promise<void> {
  for (const begun of await ledger.promotionReverts.listBegun()) {
    const before = begun.before.promotions
    const now = await medusa.listCountedPromotions(before.map(({ id }) => id))
    const state = judgeRevert(
      before.flatMap(({ tallies }) => tallies),
      now.flatMap(({ tallies }) => tallies)
    )
    if (state === "not_made") await ledger.promotionReverts.forget(begun.id)
    else await ledger.promotionReverts.save({ ...begun, state })
  }
}

function euros(amount: number): string {
  return formatCents(toCents(amount))
}
