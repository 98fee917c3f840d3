import { ConstantBackoff, handleWhenResult, retry } from "cockatiel"

import { awaitsPlacing } from "../../domain/attempts/attempts"
import type { Facts, OrderFailure } from "../../domain/orders/facts"
import { type Plan, planSettlement } from "../../domain/orders/plan"
import type { CompleteStep } from "../../domain/orders/steps"
import type { PaymentRequest } from "../../domain/shared/records"
import { messageOf } from "../../domain/shared/text"
import type { Claimed } from "../../modules/sibs"
import { readFacts } from "../read-facts"
import type { Services } from "../services"
import { carryOut, failureOf, type RoundEnd } from "./carry-out"

/** A round is repeated when the facts move under it, which they do not do for long. */
const MOST_ROUNDS = 10
/** A completion's fault is tried again this often before the merchant is told of it. */
const QUIET_RETRIES = 2

/**
 * Brings an order in line with its attempts: read, plan, carry out. It is safe to run at any time,
 * any number of times, and after a crash at any point. A failure is retried, and undoes nothing.
 */
export async function settleOrder(
  services: Services,
  claimed: Claimed<PaymentRequest>
): Promise<void> {
  try {
    await settleInRounds(services, await locate(services, claimed))
  } catch (error) {
    await recordFailure(services, claimed, messageOf(error))
  }
}

const untilFree = retry(
  handleWhenResult((claimed) => claimed === null),
  { maxAttempts: 60, backoff: new ConstantBackoff(50) }
)

/** Does a worker's job while the caller waits, so that the reply shows the result. */
export async function settleNow(services: Services, requestId: string): Promise<void> {
  const { ledger } = services
  const [first] = (await ledger.settlements.read(requestId)).requests
  const claimed = await untilFree.execute(() => ledger.settlements.claim(first.id))
  if (claimed) await settleOrder(services, claimed)
  else await ledger.requests.wake([first.id])
}

async function settleInRounds(services: Services, claimed: Claimed<PaymentRequest>): Promise<void> {
  let failure: OrderFailure | null = null
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const last: OrderFailure | null = failure
    const end: RoundEnd = await services.medusa.withOrderLock(claimed, claimed.id, () =>
      settleOnce(services, claimed, last)
    )
    if (end === "done") return
    if (end === "again") continue
    if ("of" in end) failure = end
    else {
      // Only once, since a store's own workflow may replace the session each time.
      const session_id: string | undefined = last ? undefined : end.session_id
      failure = { ...(await completeCart(services, claimed, end)), session_id }
    }
  }
  throw new Error("The order keeps changing while it is settled.")
}

async function settleOnce(
  services: Services,
  claimed: Claimed<PaymentRequest>,
  failure: OrderFailure | null
): Promise<RoundEnd> {
  const { ledger, clock } = services
  const ours = await ledger.settlements.read(claimed.id)
  const [first] = ours.requests
  if (first.id !== claimed.id) {
    await ledger.settlements.handOver(claimed, first.id)
    return "done"
  }

  const plan = async (depth: "first_payment" | "full"): Promise<[Facts, Plan]> => {
    const facts = await readFacts(services, ours, depth, failure)
    return [facts, planSettlement(facts, clock.now())]
  }
  const quick = await plan("first_payment")
  const { order } = quick[0]
  if (order && !first.placed_at && first.order_id !== order.id) {
    // It was found through its cart, and may have other requests that were not read.
    await ledger.requests.reviseUnplaced(first.id, { order_id: order.id })
    return "again"
  }
  // A glance does not show whether the order was fulfilled.
  const cancels = quick[1].steps.some(({ type }) => type === "cancel_order")
  return carryOut(services, claimed, ...(cancels ? await plan("full") : quick))
}

/** A session that was made on an order, or whose completion crashed, has not told us whose it is. */
async function locate(
  { ledger, medusa }: Services,
  claimed: Claimed<PaymentRequest>
): Promise<Claimed<PaymentRequest>> {
  if (claimed.order_id || claimed.cart_id) return claimed
  const placement = await medusa.findPlacement(claimed.payment_session_id)
  if (!placement?.order_id) return claimed

  const owner = { order_id: placement.order_id, cart_id: placement.cart_id }
  await ledger.requests.reviseUnplaced(claimed.id, owner)
  return { ...claimed, ...owner }
}

/** Gives what the next round puts in a problem, if it then finds no order. */
async function completeCart(
  { ledger, medusa, logger }: Services,
  { failures }: Claimed<PaymentRequest>,
  { cart_id, is_listed }: CompleteStep
): Promise<OrderFailure> {
  try {
    await medusa.completeCart(cart_id, (await ledger.settings.current()).completeCartWorkflow)
    return failureOf("completion", new Error("The completion ended, and made no order."))
  } catch (error) {
    const failure = failureOf("completion", error)
    if (!failure.refusal && !is_listed && failures < QUIET_RETRIES) throw error
    logger.warn(`[sibs] A paid cart could not be completed, cart=${cart_id}: ${failure.message}`)
    return failure
  }
}

async function recordFailure(
  { ledger, clock, logger }: Services,
  claimed: Claimed<PaymentRequest>,
  error: string
): Promise<void> {
  logger.error(`[sibs] Could not update the order, and will retry, id=${claimed.id}: ${error}`)
  const { attempts } = await ledger.settlements.read(claimed.id)
  const paid = attempts.find(awaitsPlacing)
  const detail = { error, amount_cents: paid?.amount_cents, is_hold: paid?.is_hold }
  await ledger.settlements.recordFailure(
    claimed,
    { attempt: paid ?? attempts.at(-1) ?? null, detail },
    clock.now()
  )
}
