import { type Config, accountOf } from "../accounts/config"
import type { SibsPaymentMethodEvent } from "../shared/event-payloads"
import { toEuros } from "../shared/money"
import { providerIdOf } from "../shared/vocabulary"
import { type Use, whyUnusable } from "./choice"
import { SAVED_RULES_OF } from "./kinds"
import type { SibsAdminPaymentMethod, SibsPaymentMethod } from "./payloads"
import type { SavedMethod } from "./saved-method"

/** What changes in a method's life. Every field is named, since the row also holds secrets. */
export function newsOf(saved: SavedMethod): Omit<SibsPaymentMethodEvent, "id"> {
  const { id, customer_id, kind, usage, status, end_reason, limit_cents, expires_on } = saved
  return {
    payment_method_id: id,
    customer_id,
    method: SAVED_RULES_OF[kind].method,
    usage,
    status,
    end_reason,
    limit: limit_cents === null ? null : toEuros(limit_cents),
    expires_on,
  }
}

export function describeForCustomer(saved: SavedMethod, config: Config): SibsPaymentMethod {
  const { payment_method_id: id, customer_id: _customer, ...news } = newsOf(saved)
  return {
    id,
    ...news,
    provider_id: providerIdOf(news.method),
    masked_phone: saved.masked_phone,
    card: saved.card,
    can_pay: isUsable(saved, "customer", config),
    consented_at: saved.consented_at.toISOString(),
  }
}

export function describeForMerchant(saved: SavedMethod, config: Config): SibsAdminPaymentMethod {
  const account = accountOf(config, saved.account_id)
  return {
    ...describeForCustomer(saved, config),
    kind: saved.kind,
    customer_id: saved.customer_id,
    account_id: account.id,
    account_name: account.name,
    can_charge: isUsable(saved, "merchant", config),
    consent_source: saved.consent_source,
    approved_at: saved.approved_at?.toISOString() ?? null,
    removed_at: saved.removed_at?.toISOString() ?? null,
    owes_cancellation: saved.owes_cancellation,
    last_error: saved.last_error,
  }
}

function isUsable(saved: SavedMethod, by: Use["by"], config: Config): boolean {
  const credentialsId = accountOf(config, saved.account_id).credentials?.id ?? null
  return saved.status === "active" && whyUnusable(saved, { by, credentialsId }, config) === null
}
