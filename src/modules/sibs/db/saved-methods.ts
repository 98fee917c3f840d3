import type { Report } from "../../../domain/attempts/report"
import { chargeStillOpen, isChargeOpen } from "../../../domain/saved-methods/charges"
import { refuseSavedMethod } from "../../../domain/saved-methods/choice"
import { markOf } from "../../../domain/saved-methods/life"
import type { Attempt } from "../../../domain/shared/records"
import { savedMethodQueue } from "./queue"
import { attempts, type Db, one, problems, requests, savedMethods } from "./rows"

/** What lets an attempt use a saved method. */
export type ChargeConsent = { now: Date } & (
  | { by: "choice" }
  /** `seen`: the order's attempts, as they were when what it owes was read. */
  | { by: "merchant"; seen: readonly Attempt[] }
)

/**
 * Call it in the transaction that records the attempt. Any other for the same method or order, on
 * whatever process, waits for the end of that transaction, and then finds this one.
 */
export async function admitSavedMethod(
  trx: Db,
  requestId: string,
  methodId: string,
  consent: ChargeConsent
): Promise<void> {
  const request = await one(requests(trx).where({ id: requestId }).forUpdate())
  const { order_id, cart_id } = request
  await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_charge'), hashtext(?))", [
    order_id ?? cart_id ?? requestId,
  ])
  await savedMethods(trx).where({ id: methodId }).forUpdate()

  const fellows = requests(trx)
    .select("id")
    .whereRaw("(id = ? or order_id = ? or cart_id = ?)", [requestId, order_id, cart_id])
  const ofOrder = await attempts(trx).whereIn("request_id", fellows).orderBy("id")
  await refuseWhileOpen(trx, methodId, ofOrder, consent.now)

  if (consent.by === "merchant") {
    if (outlineOf(ofOrder) !== outlineOf(consent.seen)) throw chargeStillOpen()
  } else if (request.payment_method_id === methodId) {
    await requests(trx).where({ id: requestId }).update({ payment_method_id: null })
  } else {
    throw refuseSavedMethod("The saved payment method has been tried already. Choose it again.")
  }
}

/** Refuses while a charge of this method, or one of an order's attempts, is open. */
export async function refuseWhileOpen(
  db: Db,
  methodId: string,
  ofOrder: readonly Attempt[],
  now: Date
): Promise<void> {
  const ofMethod = await attempts(db).where({ payment_method_id: methodId, applied_at: null })
  const earlier = [...ofOrder, ...ofMethod]
  const ids = earlier.map(({ id }) => id)
  const known = await problems(db).whereIn("transaction_id", ids)
  if (earlier.some((attempt) => isChargeOpen(attempt, known, now))) throw chargeStillOpen()
}

function outlineOf(rows: readonly Attempt[]): string {
  return JSON.stringify(rows.map(({ id, state, received_cents }) => [id, state, received_cents]))
}

/** Has each mandate that a notification may be about inquired after. False if there is none. */
export async function wakeMandates(trx: Db, report: Report): Promise<boolean> {
  const { transaction_id, merchant_transaction_id, mandate } = report
  const ids = await savedMethods(trx)
    .whereRaw("(spg_transaction_id = ? or merchant_transaction_id = ? or mark = ?)", [
      transaction_id,
      merchant_transaction_id,
      mandate?.id ? markOf(mandate.id) : null,
    ])
    .pluck("id")
  await savedMethodQueue.wake(trx, ids)
  return ids.length > 0
}

/** After a lost reply, a notification may be the only one to give SIBS' id of a charge. */
export async function noteIdOfCharge(trx: Db, charge: Attempt, report: Report): Promise<void> {
  const { transaction_id: spg_transaction_id, subject } = report
  if (!charge.is_charge || charge.spg_transaction_id || subject !== "payment") return
  await attempts(trx)
    .where({ id: charge.id, spg_transaction_id: null })
    .whereNotExists(attempts(trx).where({ spg_transaction_id }))
    .update({ spg_transaction_id })
}
