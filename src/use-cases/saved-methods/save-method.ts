import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { payableCredentials } from "../../domain/accounts/readiness"
import type { Report } from "../../domain/attempts/report"
import { phoneLimitOf } from "../../domain/attempts/retries"
import { hasMoney, reasonOfCode, reportsMoney } from "../../domain/attempts/states"
import { RULES_OF } from "../../domain/methods"
import { describeForCustomer } from "../../domain/saved-methods/describe"
import { SAVED_RULES_OF, savingFor } from "../../domain/saved-methods/kinds"
import type {
  SibsPaymentMethod,
  SibsPaymentMethodRequest,
} from "../../domain/saved-methods/payloads"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed, notFound, phoneOrRefuse } from "../../domain/shared/refusals"
import { maskPhone } from "../../domain/shopper/phone"
import type { Services } from "../services"
import { askForApproval } from "./kinds/mandate"

/** Call it before the answer is recorded: after a crash between the two, Status is asked again. */
export async function saveWithPayment(
  services: Services,
  paid: Attempt,
  report: Report
): Promise<void> {
  const { ledger, clock } = services
  const { save_as: kind, request_id } = paid
  const isMoney = reportsMoney(report.outcome) || report.if_payment !== null
  if (!kind || !request_id || !isMoney || hasMoney(paid.state)) return

  const { customer_id, chosen_at, save_usage } = await ledger.requests.get(request_id)
  const { savedBy, usages } = SAVED_RULES_OF[kind]
  const saved = savedBy(paid, report)
  if (!saved || !customer_id || !chosen_at) return

  const consent = save_usage
    ? ({ consent_source: "checkout", consented_at: chosen_at } as const)
    : ({ consent_source: "payment_page", consented_at: paid.created_at } as const)
  const wanted = {
    ...saved,
    ...consent,
    kind,
    customer_id,
    account_id: paid.account_id,
    usage: usages.find((usage) => usage === save_usage) ?? "on_session",
    source_attempt_id: paid.id,
    approved_at: saved.status === "active" ? clock.now() : null,
  }
  await ledger.savedMethods.add(wanted, null)
}

/** Sets one up with no purchase, which SIBS is known to allow only for MB WAY. */
export async function setUpMethod(
  services: Services,
  customer_id: string,
  { method, phone: typed, usage, sales_channel_id }: SibsPaymentMethodRequest
): Promise<SibsPaymentMethod> {
  const { ledger, medusa, clock } = services
  const config = await ledger.settings.current()
  const saving = savingFor(config.values, method, usage)
  if (!saving) throw notAllowed("This shop does not save this way to pay.", "method_unavailable")
  if (RULES_OF[method].needs !== "phone") {
    const message = "A card is saved while paying with it: give its session setup_future_usage."
    throw notAllowed(message, "purchase_required")
  }
  const phone = phoneOrRefuse(typed)
  if (!phone) {
    throw notAllowed("Enter the mobile number that you use with MB WAY.", "phone_required")
  }
  const account_id = payableCredentials(config, sales_channel_id ?? null, method).id
  const whyBlocked = whyLiveCallsBlocked(config, account_id)
  if (whyBlocked) throw notAllowed(whyBlocked, "method_unavailable")
  const customerName = await medusa.readCustomerName(customer_id)
  if (!customerName) throw notFound("There is no such customer.")

  const saved = await ledger.savedMethods.add(
    {
      ...saving,
      customer_id,
      account_id,
      status: "pending",
      phone,
      masked_phone: maskPhone(phone),
      consent_source: "account",
      consented_at: clock.now(),
    },
    phoneLimitOf(config, account_id)
  )
  const refusal = await askForApproval(services, saved, customerName)
  await ledger.savedMethods.wake([saved.id])
  if (!refusal) return describeForCustomer(await ledger.savedMethods.get(saved.id), config)

  const code =
    refusal.fault === "declined" ? reasonOfCode(refusal.code, "declined") : "sibs_unavailable"
  throw notAllowed(`MB WAY could not be set up for this number. ${refusal.message}`, code)
}
