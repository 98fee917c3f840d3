import type { MedusaContainer } from "@medusajs/framework/types"
import { MedusaError, Modules } from "@medusajs/framework/utils"
import { createOrUpdateOrderPaymentCollectionWorkflow } from "@medusajs/medusa/core-flows"

import { formatCents } from "../../domain/money"
import { hasMoney } from "../../domain/states"
import { providerIdOf } from "../../domain/vocabulary"
import { resolveSibs } from "../../modules/sibs"
import { closing, openProblems } from "../../modules/sibs/ledger/problems"
import { requestQueue } from "../../modules/sibs/ledger/queue"
import { isOnOrder, triesOf } from "../../modules/sibs/ledger/requests"
import {
  type Db,
  one,
  type ProblemRow,
  type RequestRow,
  requests,
  type TransactionRow,
  transactions,
} from "../../modules/sibs/ledger/rows"
import {
  lockTransaction,
  moveTransaction,
  operationsOf,
} from "../../modules/sibs/ledger/transactions"
import { findPlacement, findStanding } from "../../modules/sibs/medusa/orders"
import { notAllowed } from "../../modules/sibs/refusals"
import { refuseUnlessStray } from "./return-money"

const MANUAL_PROVIDER = "pp_system_default"

/** Makes stray money the payment of an unpaid order. Gives the request that is now to settle. */
export async function attachMoney(
  container: MedusaContainer,
  problem: ProblemRow,
  { orderId, actorId }: { orderId: string; actorId: string }
): Promise<RequestRow> {
  const { db } = resolveSibs(container)
  const stray = await one(transactions(db).where({ id: problem.transaction_id ?? "" }))
  await refuseUnlessWhole(db, stray)
  await refuseUnlessUnpaid(container, orderId, stray, orderId === problem.order_id)
  const request = await requestFor(container, orderId, stray)

  await db.transaction(async (trx) => {
    const locked = await lockTransaction(trx, stray.id)
    await refuseUnlessWhole(trx, locked)
    await requests(trx).where({ id: request.id }).forUpdate()
    const others = (await triesOf(trx, request.id)).filter(({ id }) => id !== stray.id)
    if (others.some((other) => isOnOrder(other) || (hasMoney(other.state) && !other.destination))) {
      throw notAllowed("That order has just been paid.")
    }

    // After a mismatch, the merchant hereby accepts the amount that Status reported.
    const to = locked.outcome === "held" ? "authorized" : "paid"
    await moveTransaction(trx, locked, { to, cause: "admin" })
    await transactions(trx)
      .where({ id: stray.id })
      .update({
        request_id: request.id,
        amount_cents: locked.received_cents ?? locked.amount_cents,
        destination: "order",
      })
    await requestQueue.wake(trx, [request.id, locked.request_id ?? request.id])

    const closed = await openProblems(trx)
      .where({ id: problem.id })
      .update(closing("attached", actorId))
    if (closed === 0) throw notAllowed("This problem has just been resolved.")
  })
  return request
}

async function refuseUnlessWhole(db: Db, stray: TransactionRow): Promise<void> {
  refuseUnlessStray(stray)
  const isReturned = (await operationsOf(db, stray.id)).some(
    ({ kind, state }) => state !== "refused" && (kind === "refund" || stray.outcome === "held")
  )
  if (isReturned) throw notAllowed("This money is being returned, so it cannot be attached.")
}

async function refuseUnlessUnpaid(
  container: MedusaContainer,
  orderId: string,
  stray: TransactionRow,
  isItsOwnOrder: boolean
): Promise<void> {
  const order = await findStanding(container, orderId)
  if (!order) throw new MedusaError(MedusaError.Types.NOT_FOUND, "There is no such order.")
  if (order.status === "canceled") throw notAllowed("That order is cancelled.")
  if (order.currency_code !== "eur") throw notAllowed("That order is not in euros.")

  const hasPayment = order.payment_providers.some((provider) => provider !== MANUAL_PROVIDER)
  if (hasPayment || order.outstanding_cents <= 0) {
    throw notAllowed("That order has a payment already.")
  }

  const cents = stray.received_cents ?? 0
  if (cents > order.outstanding_cents && !isItsOwnOrder) {
    const owed = formatCents(order.outstanding_cents)
    throw notAllowed(`That order owes ${owed}, which is less than this ${formatCents(cents)}.`)
  }
}

/** The order's own SIBS request, or a new one where it was to be paid some other way. */
async function requestFor(
  container: MedusaContainer,
  orderId: string,
  { method }: TransactionRow
): Promise<RequestRow> {
  const { db } = resolveSibs(container)
  for (const request of await requests(db).where({ order_id: orderId, payment_id: null })) {
    if (await findPlacement(container, request.payment_session_id)) return request
  }

  const { result } = await createOrUpdateOrderPaymentCollectionWorkflow(container).run({
    input: { order_id: orderId },
  })
  const [collection] = result ?? []
  if (!collection) throw notAllowed("That order has nothing left to pay.")

  const session = await container.resolve(Modules.PAYMENT).createPaymentSession(collection.id, {
    provider_id: providerIdOf(method),
    amount: collection.amount,
    currency_code: "eur",
    data: {},
  })
  return one(requests(db).where({ payment_session_id: session.id }))
}
