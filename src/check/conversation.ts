import { setTimeout as sleep } from "node:timers/promises"

import type { Report } from "../domain/attempts/report"
import { FASTEST_POLL_MS } from "../domain/attempts/schedule"
import { newMerchantTransactionId } from "../domain/shared/merchant-id"
import { after, HOUR } from "../domain/shared/time"
import { type Intent } from "../spg/bodies"
import type { Checkout, SpgClient } from "../spg/client"
import { orSpgError, SpgError } from "../spg/errors"
import type { CheckOptions } from "./options"

const AMOUNT_CENTS = 100
/** The plugin's default for `reference_lifetime_hours`. */
const REFERENCE_LIFETIME_MS = 72 * HOUR

/** Undefined where an earlier failure left nothing to ask. */
export type Answer<Reply> = Reply | SpgError | undefined

/** What was sent, and what came back to each call. */
export type Transcript = {
  options: CheckOptions
  began: Date
  deadline: Date
  payment: Intent
  cancellationIntent: Intent
  checkout?: Answer<Checkout>
  untouched?: Answer<Report>
  generated?: Answer<Report>
  byId?: Answer<Report>
  byMerchantId?: Answer<Report>
  unknownId?: Answer<Report>
  unknownTransaction?: Answer<Report>
  cancellation?: Answer<Report>
  afterCancellation?: Answer<Report>
  cancellationById?: Answer<Report>
  cancellationByMerchantId?: Answer<Report>
}

export function isReply<Reply>(answer: Answer<Reply>): answer is Reply {
  return answer !== undefined && !(answer instanceof SpgError)
}

/** Makes the calls through the plugin's own client, so that its reading of them is what is tried. */
export async function converse(client: SpgClient, options: CheckOptions): Promise<Transcript> {
  const began = new Date()
  const deadline = after(began, REFERENCE_LIFETIME_MS)
  const payment = newIntent()
  const sent = { options, began, deadline, payment, cancellationIntent: newIntent() }

  const checkout = await orSpgError(
    client.createCheckout({
      ...payment,
      method: "multibanco",
      hold: false,
      reference: { entity: options.entity, deadline },
    })
  )
  if (!isReply(checkout)) return { ...sent, checkout }

  const askById = (): Promise<Report> => client.statusById(checkout.transaction_id)
  const untouched = await orSpgError(askById())
  const generated = await orSpgError(client.generateReference(checkout))
  // After a lost reply there may be a reference all the same, and it should not be left open.
  const mayExist = isReply(generated) || generated.outcome === "unknown"
  const transcript: Transcript = {
    ...sent,
    checkout,
    untouched,
    generated,
    byId: mayExist ? await askUntil(askById, (status) => !!status.reference, options) : undefined,
    byMerchantId: await orSpgError(client.statusByMerchantId(payment.merchantTransactionId)),
    unknownId: await orSpgError(client.statusByMerchantId(newMerchantTransactionId())),
    unknownTransaction: await orSpgError(
      client.statusById(`s2${newMerchantTransactionId().slice(-18)}`)
    ),
  }
  return mayExist ? cancelReference(client, checkout, transcript) : transcript
}

async function cancelReference(
  client: SpgClient,
  { transaction_id: targetId }: Checkout,
  transcript: Transcript
): Promise<Transcript> {
  const { cancellationIntent: intent, began, options } = transcript
  const cancellation = await orSpgError(
    client.operate("cancellation", { ...intent, targetId }, began)
  )
  if (!isReply(cancellation) && cancellation.outcome === "refused") {
    return { ...transcript, cancellation }
  }
  const ownId = isReply(cancellation) ? cancellation.transaction_id : null
  return {
    ...transcript,
    cancellation,
    afterCancellation: await askUntil(
      () => client.statusById(targetId),
      (status) => status.outcome === "canceled",
      options
    ),
    cancellationById:
      ownId && ownId !== targetId
        ? await askUntil(
            () => client.statusById(ownId),
            (status) => status.succeeded,
            options
          )
        : undefined,
    cancellationByMerchantId: await orSpgError(
      client.statusByMerchantId(intent.merchantTransactionId)
    ),
  }
}

/** Status may lag behind a change, which the plugin allows for too. */
export async function askUntil<Reply>(
  ask: () => Promise<Reply>,
  showsChange: (reply: Reply) => boolean,
  { waitMs }: CheckOptions
): Promise<Answer<Reply>> {
  const givesUpAt = performance.now() + waitMs
  for (;;) {
    const answer: Answer<Reply> = await orSpgError(ask())
    const leftMs = givesUpAt - performance.now()
    if (!isReply(answer) || showsChange(answer) || leftMs <= 0) return answer
    await sleep(Math.min(FASTEST_POLL_MS, leftMs))
  }
}

export function newIntent(): Intent {
  return {
    merchantTransactionId: newMerchantTransactionId(),
    amountCents: AMOUNT_CENTS,
    description: "sibs-check",
  }
}
