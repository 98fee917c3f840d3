import { container } from "@medusajs/framework"
import type {
  AuthorizePaymentInput,
  AuthorizePaymentOutput,
  CancelPaymentInput,
  CapturePaymentInput,
  GetPaymentStatusOutput,
  InitiatePaymentInput,
  InitiatePaymentOutput,
  PaymentProviderInput,
  PaymentProviderOutput,
  RefundPaymentInput,
  UpdatePaymentInput,
  WebhookActionResult,
} from "@medusajs/framework/types"
import {
  AbstractPaymentProvider,
  ContainerRegistrationKeys,
  MedusaError,
} from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { MAX_CENTS, toCents } from "../../../domain/money"
import type { Method } from "../../../domain/vocabulary"
import { requestQueue } from "../ledger/queue"
import {
  createDraft,
  findRequestByToken,
  isOnOrder,
  requestByToken,
  triesOf,
} from "../ledger/requests"
import { type RequestRow, requests } from "../ledger/rows"
import { lockTransaction, operationsOf } from "../ledger/transactions"
import { queueCancellation } from "../operations/begin-operation"
import { notAllowed, phoneOrRefuse } from "../refusals"
import { checkProviderRegistration } from "../registration"
import { resolveSibs } from "../resolve"
import type { SibsModuleService } from "../service"
import { payableAccount } from "../../../domain/readiness"
import { authorize } from "./authorize"
import { moveMoney } from "./move-money"

const clientUpdate = z.object({ client: z.object({ phone: z.unknown() }) })

/**
 * A session's `data` is the shopper's to read and forge. Only the phone is taken from it, and our
 * own `sibs_token`, which every method below writes back over whatever the shopper sent.
 */
export abstract class SibsProvider extends AbstractPaymentProvider {
  protected abstract readonly method: Method

  static override validateOptions(options?: Record<string, unknown>): void {
    checkProviderRegistration(container.resolve(ContainerRegistrationKeys.CONFIG_MODULE), options)
  }

  // The base class keeps its constructor protected, and the module loader needs it public.
  constructor(cradle: Record<string, unknown>) {
    super(cradle)
  }

  /** From the application's container, which spares the store a `dependencies` line. */
  private get sibs(): SibsModuleService {
    return resolveSibs(container)
  }

  /** Asks nothing of SIBS: until the cart is completed, the shopper may still change it. */
  async initiatePayment(input: InitiatePaymentInput): Promise<InitiatePaymentOutput> {
    const amount_cents = chargeableCents(input)
    const phone = this.method === "mbway" ? phoneOrRefuse(input.data?.phone) : null
    payableAccount(await this.sibs.settings.current(), this.method === "multibanco")

    const request = await createDraft(this.sibs.db, {
      // Medusa writes this over the shopper's before it calls us.
      payment_session_id: String(input.data?.session_id),
      method: this.method,
      phone,
      amount_cents,
    })
    return { id: request.id, status: "pending", data: await this.dataOf(request) }
  }

  async updatePayment(input: UpdatePaymentInput): Promise<PaymentProviderOutput> {
    const request = await requestByToken(this.sibs.db, input.data?.sibs_token)
    const given = clientUpdate.safeParse(input.data).data?.client.phone
    const phone = this.method === "mbway" ? (phoneOrRefuse(given) ?? request.phone) : null
    await requests(this.sibs.db)
      .where({ id: request.id, state: "draft" })
      .update({ phone, amount_cents: chargeableCents(input) })
    return { data: await this.dataOf(request) }
  }

  /** Never throws: Medusa would keep the old session, and with it the old, lower amount. */
  async deletePayment({ data }: PaymentProviderInput): Promise<PaymentProviderOutput> {
    try {
      const request = await findRequestByToken(this.sibs.db, data?.sibs_token)
      // A worker sees that the session is gone, and cancels a reference that outlived its order.
      if (request?.current_transaction_id) await requestQueue.wake(this.sibs.db, [request.id])
    } catch {
      // The request's own schedule gets to it.
    }
    return { data }
  }

  async authorizePayment({ context }: AuthorizePaymentInput): Promise<AuthorizePaymentOutput> {
    const sessionId = context?.idempotency_key ?? ""
    const request = await requests(this.sibs.db).where({ payment_session_id: sessionId }).first()
    // Retention removes the requests of carts that were left for too long.
    if (!request) throw notAllowed("This payment was set up too long ago. Choose the method again.")
    return {
      status: await authorize(container, request, context),
      data: await this.dataOf(request),
    }
  }

  capturePayment(input: CapturePaymentInput): Promise<PaymentProviderOutput> {
    return moveMoney(container, "capture", input)
  }

  refundPayment(input: RefundPaymentInput): Promise<PaymentProviderOutput> {
    return moveMoney(container, "refund", input)
  }

  /** Releases what is still held. It never touches money that was taken. */
  async cancelPayment({ data, context }: CancelPaymentInput): Promise<PaymentProviderOutput> {
    const { db, waker } = this.sibs
    const request = await requestByToken(db, data?.sibs_token)
    const attempt = (await triesOf(db, request.id)).find(isOnOrder)
    // Medusa also calls this when it fails to write a new payment, and then names none.
    if (!attempt || context?.idempotency_key !== request.payment_id) return { data }

    await db.transaction(async (trx) => {
      const locked = await lockTransaction(trx, attempt.id)
      await queueCancellation(trx, locked, await operationsOf(trx, attempt.id))
    })
    waker.wake()
    return { data }
  }

  async getPaymentStatus({ data }: PaymentProviderInput): Promise<GetPaymentStatusOutput> {
    const request = await requestByToken(this.sibs.db, data?.sibs_token)
    const state = (await triesOf(this.sibs.db, request.id)).find(isOnOrder)?.state
    if (state === "paid") return { status: "captured", data }
    if (state === "authorized") return { status: "authorized", data }
    if (state || request.state === "closed") return { status: "canceled", data }
    return { status: request.state === "draft" ? "pending" : "pending_authorization", data }
  }

  retrievePayment({ data }: PaymentProviderInput): Promise<PaymentProviderOutput> {
    return Promise.resolve({ data })
  }

  /** Medusa's own hook acknowledges before it stores, so notifications go to /webhooks/sibs. */
  getWebhookActionAndData(): Promise<WebhookActionResult> {
    return Promise.resolve({ action: "not_supported" })
  }

  private async dataOf(request: RequestRow): Promise<Record<string, unknown>> {
    return {
      session_id: request.payment_session_id,
      sibs_token: request.token,
      pay_url: await this.sibs.settings.payUrl(request.token),
    }
  }
}

function chargeableCents({ amount, currency_code }: UpdatePaymentInput): number {
  const refuse = (message: string): never => {
    throw new MedusaError(MedusaError.Types.INVALID_DATA, message)
  }
  if (currency_code.toLowerCase() !== "eur") {
    refuse(
      `SIBS takes payments in euros (EUR) only, and this is in ${currency_code.toUpperCase()}.`
    )
  }
  const cents = toCents(amount)
  if (cents < 1 || cents > MAX_CENTS) refuse("SIBS takes amounts from 0.01 to 9,999,999.99 EUR.")
  return cents
}
