import { type Config, accountOfChannel, valuesForChannel } from "../../domain/accounts/config"
import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { endOf } from "../../domain/orders/expiry"
import { modeOfAttempt, type OrderFacts } from "../../domain/orders/facts"
import { toEuros } from "../../domain/shared/money"
import type { Email } from "../../domain/shopper/email-records"
import { liveReferenceOf, type Verdict, verdictOn } from "../../domain/shopper/emails"
import { LANGUAGES, readLanguage } from "../../domain/shopper/language"
import { shopperStatus } from "../../domain/shopper/status"
import { renderEmail } from "../../emails/render"
import type { Medusa } from "../../medusa"
import { readBrand } from "../read-brand"
import { readFacts } from "../read-facts"
import type { Services } from "../services"

export type Message = Parameters<Medusa["sendEmail"]>[0]

/** The e-mail as things stand now, or why there is none to send. */
export async function composeEmail(
  services: Services,
  email: Email
): Promise<Message | Exclude<Verdict, "send">> {
  const { ledger, medusa, clock } = services
  const config = await ledger.settings.current()
  if (!config.values.emails) return "drop"

  const facts = await readFacts(services, await ledger.settlements.read(email.request_id), "debt")
  const request = facts.requests.find(({ id }) => id === email.request_id)
  if (!request || !facts.order) return "drop"
  if (mayBeCopy(config, facts)) return "wait"

  const now = clock.now()
  const verdict = verdictOn(email, request, facts, now)
  if (verdict !== "send") return verdict

  const { order, settings } = facts
  const recipient = await medusa.readRecipient(order.id)
  if (!recipient) return "drop"

  const values = valuesForChannel(config, order.sales_channel_id)
  const slip = liveReferenceOf(request, facts, now)
  // Medusa stores these, and a provider may log them, so the shopper's name is not among them.
  const data = {
    id: email.id,
    kind: email.kind,
    language: readLanguage(request.lang) ?? readLanguage(recipient.locale) ?? LANGUAGES[0],
    is_test: (slip ? modeOfAttempt(slip, settings) : values.mode) === "test",
    order_display_id: order.display_id,
    order_number: order.number,
    is_order_canceled: order.status === "canceled",
    amount: toEuros(slip?.amount_cents ?? shopperStatus(request, facts).ask_cents),
    entity: slip?.entity ?? null,
    reference: slip?.reference ?? null,
    expires_at: (slip?.deadline ?? endOf(request, facts, now))?.toISOString() ?? null,
    pay_url: settings.pay_url_base + request.token,
  }
  const brand = await readBrand(services, values)

  return {
    to: recipient.email,
    ...(values.email_from && { from: values.email_from }),
    template: `sibs-${email.kind.replace("_", "-")}`,
    content: renderEmail({ ...data, brand, first_name: recipient.first_name }),
    data,
    resource_type: "order",
    resource_id: order.id,
    receiver_id: recipient.customer_id,
  }
}

/** A staging copy of the database must not write to the live store's shoppers. */
function mayBeCopy(config: Config, { attempts, order }: OrderFacts): boolean {
  const credentialsIds =
    attempts.length > 0
      ? attempts.map(({ account_id }) => account_id)
      : [accountOfChannel(config, order.sales_channel_id).credentials?.id]
  return credentialsIds.some((id) => id && whyLiveCallsBlocked(config, id))
}
