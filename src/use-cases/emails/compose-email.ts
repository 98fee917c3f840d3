import { type Config, accountOfChannel, valuesForChannel } from "../../domain/accounts/config"
import { whyLiveCallsBlocked } from "../../domain/accounts/copies"
import { endOf } from "../../domain/orders/expiry"
import { type Facts, modeOfAttempt, type Order } from "../../domain/orders/facts"
import { toEuros } from "../../domain/shared/money"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import type { Email } from "../../domain/shopper/email-records"
import { liveReferenceOf, type Verdict, verdictOn } from "../../domain/shopper/emails"
import { LANGUAGES, readLanguage } from "../../domain/shopper/language"
import { listMoney } from "../../domain/shopper/money"
import { verdictOnMoney } from "../../domain/shopper/money-emails"
import { shopperStatus } from "../../domain/shopper/status"
import { type EmailFacts, renderEmail } from "../../emails/render"
import type { Medusa } from "../../medusa"
import { readBrand } from "../read-brand"
import { readFacts } from "../read-facts"
import type { Services } from "../services"

export type Message = Parameters<Medusa["sendEmail"]>[0]
type NotNow = Exclude<Verdict, "send">

/** The e-mail as things stand now, or why there is none to send. */
export async function composeEmail(services: Services, email: Email): Promise<Message | NotNow> {
  const { ledger, medusa, clock } = services
  const config = await ledger.settings.current()
  if (!config.values.emails) return "drop"

  const facts = await readFacts(services, await ledger.settlements.read(email.request_id), "debt")
  const request = facts.requests.find(({ id }) => id === email.request_id)
  // The merchant's wish is about asking for money. What became of a payment is still told.
  if (!request || (request.no_notification && !email.transaction_id)) return "drop"
  if (mayBeCopy(config, request, facts)) return "wait"

  const told = email.transaction_id
    ? await aboutMoney(services, email, facts)
    : aboutDebt(email, request, facts, clock.now())
  if (typeof told === "string") return told

  const owner = facts.order ? "order" : "cart"
  const ownerId = facts.order?.id ?? request.cart_id
  const recipient = ownerId && (await medusa.readRecipient(owner, ownerId))
  if (!recipient) return "drop"

  const values = valuesForChannel(config, (facts.order ?? request).sales_channel_id)
  const { order, attempt, ...figures } = told
  // Medusa stores these, and a provider may log them, so the shopper's name is not among them.
  const data = {
    id: email.id,
    kind: email.kind,
    language: readLanguage(request.lang) ?? readLanguage(recipient.locale) ?? LANGUAGES[0],
    is_test: (attempt ? modeOfAttempt(attempt, facts.settings) : values.mode) === "test",
    order_display_id: order?.display_id ?? null,
    order_number: order?.number ?? null,
    is_order_canceled: order?.status === "canceled",
    ...figures,
    pay_url: facts.settings.pay_url_base + request.token,
  }
  const brand = await readBrand(services, values)

  return {
    to: recipient.email,
    ...(values.email_from && { from: values.email_from }),
    template: `sibs-${email.kind.replace("_", "-")}`,
    content: renderEmail({ ...data, brand, first_name: recipient.first_name }),
    data,
    resource_type: owner,
    resource_id: ownerId,
    receiver_id: recipient.customer_id,
  }
}

type Told = { order: Order | null; attempt: Attempt | undefined } & Pick<
  EmailFacts,
  "amount" | "unplaced_amount" | "entity" | "reference" | "expires_at"
>

function aboutDebt(email: Email, request: PaymentRequest, facts: Facts, now: Date): Told | NotNow {
  if (!facts.order) return "drop"
  const verdict = verdictOn(email, request, facts, now)
  if (verdict !== "send") return verdict

  const slip = liveReferenceOf(request, facts, now)
  return {
    order: facts.order,
    attempt: slip,
    amount: toEuros(slip?.amount_cents ?? shopperStatus(request, facts).ask_cents),
    unplaced_amount: 0,
    entity: slip?.entity ?? null,
    reference: slip?.reference ?? null,
    expires_at: (slip?.deadline ?? endOf(request, facts, now))?.toISOString() ?? null,
  }
}

async function aboutMoney(
  { medusa }: Services,
  email: Email,
  facts: Facts
): Promise<Told | NotNow> {
  const money = listMoney(facts).find(({ attempt }) => attempt.id === email.transaction_id)
  if (!money) return "drop"
  const verdict = verdictOnMoney(email, money)
  if (verdict !== "send") return verdict

  const { attempt, place, order_id, kept_cents, returned_cents } = money
  return {
    order: place === "other_order" && order_id ? await medusa.readOrder(order_id) : facts.order,
    attempt,
    amount: toEuros(email.kind === "returned" ? returned_cents : kept_cents),
    unplaced_amount: toEuros(place === "shop" ? kept_cents : 0),
    entity: null,
    reference: null,
    expires_at: null,
  }
}

/** A staging copy of the database must not write to the live store's shoppers. */
function mayBeCopy(config: Config, request: PaymentRequest, { attempts, order }: Facts): boolean {
  const credentialsIds =
    attempts.length > 0
      ? attempts.map(({ account_id }) => account_id)
      : [accountOfChannel(config, (order ?? request).sales_channel_id).credentials?.id]
  return credentialsIds.some((id) => id && whyLiveCallsBlocked(config, id))
}
