import { modeOf } from "../../domain/accounts/modes"
import { isOnOrder } from "../../domain/attempts/attempts"
import { type OperationStep, planOperation } from "../../domain/operations/plan-operation"
import { owedCents } from "../../domain/orders/debt"
import { requestOf } from "../../domain/orders/facts"
import { type Event, paymentEvent } from "../../domain/shared/events"
import type { Attempt, Operation } from "../../domain/shared/records"
import { after, SECOND } from "../../domain/shared/time"
import type { Claimed } from "../../modules/sibs"
import { readFacts } from "../read-facts"
import type { Services } from "../services"
import { repair } from "../settle/repair"

type Finish = OperationStep & { type: "finish" }

const NOTHING_TO_SHOW: Finish = {
  type: "finish",
  record_id: null,
  is_entered_by_us: false,
}
/** Writing a record, entering it, and reading both back. */
const MOST_ROUNDS = 3

/** Makes Medusa show an operation's outcome: read, plan, carry out. */
export async function finishOperation(
  services: Services,
  attempt: Attempt,
  claimed: Claimed<Operation>
): Promise<void> {
  const { ledger, medusa } = services
  if (!attempt.request_id || !isOnOrder(attempt)) {
    // Stray money was never on the order, so its return is no news about the order.
    const setting = {
      request: null,
      pay_url: null,
      owed_cents: 0,
      mode: modeOf(await ledger.settings.current(), attempt.account_id),
    }
    return close(services, claimed, NOTHING_TO_SHOW, refundEvent(claimed, attempt, setting))
  }

  const { request_id } = attempt
  const [first] = (await ledger.settlements.read(request_id)).requests
  await medusa.withOrderLock(first, claimed.id, async () => {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (await finishOnce(services, request_id, await ledger.operations.keep(claimed))) return
    }
    throw new Error("Medusa does not keep the record that it was given.")
  })
}

async function finishOnce(
  services: Services,
  requestId: string,
  operation: Claimed<Operation>
): Promise<boolean> {
  const { ledger, medusa, clock } = services
  const facts = await readFacts(services, await ledger.settlements.read(requestId), "full")
  const attempt = facts.attempts.find(({ id }) => id === operation.transaction_id)
  if (!attempt || operation.state === "sent") {
    await ledger.operations.putBack(operation, { due: clock.now() })
    return true
  }

  for (const step of planOperation({ ...facts, operation, attempt }, clock.now())) {
    switch (step.type) {
      case "wait":
        await ledger.operations.putBack(operation, { due: after(clock.now(), SECOND / 2) })
        return true
      case "finish": {
        const request = requestOf(attempt, facts)
        const setting = {
          request,
          pay_url: facts.settings.pay_url_base + request.token,
          owed_cents:
            facts.order && facts.order.status !== "canceled" ? owedCents(facts.order, facts) : 0,
          mode: modeOf(await ledger.settings.current(), attempt.account_id),
        }
        await close(services, operation, step, [
          ...medusaEvent(operation, attempt, step),
          ...refundEvent(operation, attempt, setting),
        ])
        return true
      }
      case "write_record":
        await ledger.operations.forgetRecord(step.unbinds)
        await medusa.writeRecord(step.payment_id, operation, step.like)
        await ledger.settlements.noteRepair(attempt.id, step.type, null)
        break
      case "reopen_payment":
        await medusa.reopenPayment(step.payment_id)
        await ledger.settlements.noteRepair(attempt.id, step.type, step.payment_id)
        break
      case "cancel_payment":
        await medusa.cancelPayments([step.payment_id], step.collection_id)
        break
      default:
        await repair(services, facts.order?.id ?? "", step)
    }
  }
  return false
}

async function close(
  { ledger, clock, logger }: Services,
  operation: Claimed<Operation>,
  end: Finish,
  events: Event[]
): Promise<void> {
  const { id, kind, state, transaction_id, origin_record_id } = operation
  // Whoever asked saw an error, and may ask again for the same money.
  if (end.is_entered_by_us && origin_record_id) {
    await ledger.operations.keep(operation, { outcome_was_late: true })
  }
  await ledger.operations.finish(operation, { ...end, events }, clock.now())
  logger.info(`[sibs] A ${kind} ${state}, operation=${id} transaction=${transaction_id}`)
}

/** Medusa's own workflow would have emitted it. */
function medusaEvent({ kind }: Operation, { payment_id }: Attempt, end: Finish): Event[] {
  if (!end.is_entered_by_us || !payment_id) return []
  return [
    {
      name: kind === "capture" ? "payment.captured" : "payment.refunded",
      data: { id: payment_id },
    },
  ]
}

function refundEvent(
  { id, kind, amount_cents }: Operation,
  attempt: Attempt,
  setting: Parameters<typeof paymentEvent>[2]
): Event[] {
  if (kind !== "refund") return []
  return [
    {
      name: "sibs.payment.refunded",
      data: paymentEvent(id, { ...attempt, amount_cents }, setting),
    },
  ]
}
