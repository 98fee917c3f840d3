import { container } from "@medusajs/framework"
import type {
  AuthorizePaymentInput,
  AuthorizePaymentOutput,
  CancelPaymentInput,
  CapturePaymentInput,
  CreateAccountHolderInput,
  CreateAccountHolderOutput,
  DeletePaymentMethodInput,
  GetPaymentStatusOutput,
  InitiatePaymentInput,
  InitiatePaymentOutput,
  ListPaymentMethodsInput,
  ListPaymentMethodsOutput,
  PaymentProviderInput,
  PaymentProviderOutput,
  RefundPaymentInput,
  SavePaymentMethodInput,
  SavePaymentMethodOutput,
  UpdatePaymentInput,
  WebhookActionResult,
} from "@medusajs/framework/types"
import { AbstractPaymentProvider, ContainerRegistrationKeys } from "@medusajs/framework/utils"

import type { Method } from "../../domain/shared/vocabulary"
import { checkProviderRegistration } from "../../modules/sibs"
import {
  findPaid,
  moveForMedusa,
  releaseForMedusa,
} from "../../use-cases/operations/move-for-medusa"
import { services } from "../../use-cases/services"
import { authorizeSession } from "../../use-cases/start/authorize-session"
import { forgetSession, openSession, reviseSession } from "../../use-cases/start/open-session"
import { createHolder, deleteMethod, listMethods, saveMethod } from "./account-holders"
import {
  chargeableCents,
  choicesSchema,
  clientUpdateSchema,
  dataOf,
  handleOf,
  isErasure,
  saveOptionsOf,
  settlingAttemptId,
} from "./session-data"

export abstract class SibsProvider extends AbstractPaymentProvider {
  protected abstract readonly method: Method

  static override validateOptions(options?: Record<string, unknown>): void {
    checkProviderRegistration(container.resolve(ContainerRegistrationKeys.CONFIG_MODULE), options)
  }

  // The base class keeps its constructor protected, and the module loader needs it public.
  constructor(cradle: Record<string, unknown>) {
    super(cradle)
  }

  async initiatePayment(input: InitiatePaymentInput): Promise<InitiatePaymentOutput> {
    const { session_id: id, phone, ...choices } = choicesSchema.parse(input.data)
    const session = {
      ...choices,
      id,
      phone,
      method: this.method,
      amount_cents: chargeableCents(input),
      saved: saveOptionsOf(input),
    }
    const request = await openSession(services(), session, settlingAttemptId(input.context))
    return { id: request.id, status: "pending", data: await dataOf(request, id) }
  }

  async updatePayment(input: UpdatePaymentInput): Promise<PaymentProviderOutput> {
    if (isErasure(input.context)) return { data: input.data }
    const phone = clientUpdateSchema.safeParse(input.data).data?.client.phone
    const request = await reviseSession(
      services(),
      input.data?.sibs_token,
      phone,
      chargeableCents(input)
    )
    return { data: await dataOf(request, input.data?.session_id) }
  }

  async deletePayment({ data }: PaymentProviderInput): Promise<PaymentProviderOutput> {
    await forgetSession(services(), data?.sibs_token)
    return { data }
  }

  async authorizePayment({ context }: AuthorizePaymentInput): Promise<AuthorizePaymentOutput> {
    const sessionId = context?.idempotency_key ?? ""
    const { request, paid } = await authorizeSession(
      services(),
      sessionId,
      settlingAttemptId(context)
    )
    const status = paid && (paid.outcome === "taken" ? "captured" : "authorized")
    return {
      status: status ?? "pending_authorization",
      data: await dataOf(request, sessionId, paid?.method),
    }
  }

  async capturePayment(input: CapturePaymentInput): Promise<PaymentProviderOutput> {
    await moveForMedusa(services(), "capture", handleOf(input), input.context?.idempotency_key)
    return { data: input.data }
  }

  async refundPayment(input: RefundPaymentInput): Promise<PaymentProviderOutput> {
    await moveForMedusa(services(), "refund", handleOf(input), input.context?.idempotency_key)
    return { data: input.data }
  }

  async cancelPayment(input: CancelPaymentInput): Promise<PaymentProviderOutput> {
    await releaseForMedusa(services(), handleOf(input), input.context?.idempotency_key)
    return { data: input.data }
  }

  async getPaymentStatus(input: PaymentProviderInput): Promise<GetPaymentStatusOutput> {
    const { data } = input
    const { request, attempt } = await findPaid(services(), handleOf(input))
    if (attempt?.state === "paid") return { status: "captured", data }
    if (attempt?.state === "authorized") return { status: "authorized", data }
    if (attempt || request.state === "closed") return { status: "canceled", data }
    return { status: request.state === "draft" ? "pending" : "pending_authorization", data }
  }

  retrievePayment({ data }: PaymentProviderInput): Promise<PaymentProviderOutput> {
    return Promise.resolve({ data })
  }

  createAccountHolder(input: CreateAccountHolderInput): Promise<CreateAccountHolderOutput> {
    return createHolder(this.method, input)
  }

  listPaymentMethods(input: ListPaymentMethodsInput): Promise<ListPaymentMethodsOutput> {
    return listMethods(this.method, input)
  }

  savePaymentMethod(input: SavePaymentMethodInput): Promise<SavePaymentMethodOutput> {
    return saveMethod(this.method, input)
  }

  async deletePaymentMethod(input: DeletePaymentMethodInput): Promise<PaymentProviderOutput> {
    await deleteMethod(input)
    return {}
  }

  /** Medusa's own hook acknowledges before it stores, so notifications go to /webhooks/sibs. */
  getWebhookActionAndData(): Promise<WebhookActionResult> {
    return Promise.resolve({ action: "not_supported" })
  }
}
