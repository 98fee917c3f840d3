import { valuesFor, valuesForChannel } from "../../domain/accounts/config"
import { widgetOriginOf } from "../../domain/accounts/hosts"
import { MAX_RETRIES } from "../../domain/attempts/retries"
import { FASTEST_POLL_MS } from "../../domain/attempts/schedule"
import { isUndecided } from "../../domain/attempts/states"
import { RULES_OF } from "../../domain/methods"
import { endOf } from "../../domain/orders/expiry"
import { attemptsOf, type Facts, modeOfAttempt, type Order } from "../../domain/orders/facts"
import { savedStepOf } from "../../domain/saved-methods/choice"
import type { Attempt, PaymentRequest } from "../../domain/shared/records"
import { after } from "../../domain/shared/time"
import { describeStatus } from "../../domain/shopper/describe-status"
import { readLanguage } from "../../domain/shopper/language"
import type { Money } from "../../domain/shopper/money"
import { noticeOf } from "../../domain/shopper/notice"
import type { SibsCardForm, SibsShopperPayment } from "../../domain/shopper/payment"
import { maskPhone } from "../../domain/shopper/phone"
import { returnUrls } from "../../domain/shopper/return-urls"
import { canCancel, shopperStatus } from "../../domain/shopper/status"
import { readBrand } from "../read-brand"
import type { Services } from "../services"
import { readOffer } from "./offer"
import { findObstacle } from "./check-cart"
import { knownPhone, readByToken } from "./start-another-attempt"

/** What the holder of a token may see. Looking also brings the next Status check forward. */
export async function viewPayment(services: Services, token: string): Promise<SibsShopperPayment> {
  // Read first, so that a change from here on makes it out of date.
  const [reading] = await services.ledger.revisions.read([token])
  const [request, facts] = await readByToken(services, token)
  const config = await services.ledger.settings.current()
  const now = services.clock.now()
  await hurryChecks(services, request, attemptsOf(request, facts))

  const { order, settings } = facts
  const standing = shopperStatus(request, facts)
  const { status, detail, shown, ask_cents, is_asking, money } = standing
  const { attempt, ...described } = describeStatus(request, standing, facts, now)
  const card_form =
    shown && status === "pending" && !detail ? await cardFormOf(services, shown) : null
  const values = valuesForChannel(config, order?.sales_channel_id ?? request.sales_channel_id)
  const attached = detail === "attached" ? await attachedOrderOf(services, request, money) : null
  const order_id = status === "preparing" ? request.order_id : ((order ?? attached)?.id ?? null)
  const named = attached ?? (order_id ? order : null)

  const payment = {
    ...described,
    order_id,
    order_display_id: named?.display_id ?? null,
    order_number: named?.number ?? null,
    cart_id: request.cart_id,
    currency_code: "eur",
    mode: shown ? modeOfAttempt(shown, settings) : values.mode,
    attempt: attempt && { ...attempt, card_form },
    ...(is_asking ? await choicesOf(services, request, facts, status, ask_cents) : NO_CHOICES),
    saved_method: savedStepOf(request, shown, values, now),
    retries_left: Math.max(0, MAX_RETRIES - request.retries),
    retry_until: (is_asking && facts.order && endOf(request, facts, now)?.toISOString()) || null,
    can_cancel: canCancel(request, facts),
    pay_url: settings.pay_url_base + request.token,
    ...returnUrls(values, { ...request, order_id }),
    lang: readLanguage(request.lang),
    brand: await readBrand(services, values),
    revision: reading?.revision ?? "",
  } as const
  return { ...payment, notice: noticeOf(payment) }
}

/** An order's id opens its address to whoever has it, so it is given only to that order's buyer. */
async function attachedOrderOf(
  { medusa }: Services,
  { cart_id }: PaymentRequest,
  money: Money[]
): Promise<(Omit<Order, "id"> & { id: string | null }) | null> {
  const id = money.findLast(({ place }) => place === "other_order")?.order_id
  const order = id ? await medusa.readOrder(id) : null
  if (!order) return null
  const payer = cart_id ? await medusa.readRecipient("cart", cart_id) : null
  const buyer = payer && (await medusa.readRecipient("order", order.id))
  const isTheirs = buyer !== null && buyer.email.toLowerCase() === payer?.email.toLowerCase()
  return isTheirs ? order : { ...order, id: null }
}

type Choices = Pick<SibsShopperPayment, "methods" | "offered_phone" | "blocked">

const NO_CHOICES: Choices = { methods: [], offered_phone: null, blocked: null }

async function choicesOf(
  services: Services,
  request: PaymentRequest,
  facts: Facts,
  status: string,
  cents: number
): Promise<Choices> {
  const cart = facts.order ? null : facts.cart
  // While an attempt is live it is too late to warn, and a new one is checked when it is asked for.
  const blocked =
    cart && status === "requires_action" ? await findObstacle(services, request, cart) : null
  if (blocked || request.retries >= MAX_RETRIES) return { ...NO_CHOICES, blocked }

  const { payer, methods } = await readOffer(
    services,
    cart ? "cart" : "order",
    cart?.id ?? facts.order?.id ?? "",
    cents
  )
  const phone =
    methods.some((method) => RULES_OF[method].needs === "phone") &&
    knownPhone(request, facts, payer)
  return { methods, offered_phone: phone ? maskPhone(phone) : null, blocked: null }
}

/** However often it is called, an attempt is asked about no faster than the schedule's fastest rate. */
async function hurryChecks(
  { ledger, clock }: Services,
  request: PaymentRequest,
  attempts: Attempt[]
): Promise<void> {
  const now = clock.now()
  const rested = after(now, -FASTEST_POLL_MS)
  if (request.state === "draft" && !request.pay_first && request.updated_at <= rested) {
    await ledger.requests.wake([request.id], false)
  }

  for (const { id, state, answered_at, due_at, failures } of attempts) {
    const isRested = answered_at !== null && answered_at <= rested && failures === 0
    if (!isUndecided(state) || !isRested || (due_at && due_at <= now)) continue
    await ledger.attempts.hurry(id, rested)
  }
}

async function cardFormOf(
  { ledger, spg }: Services,
  attempt: Attempt
): Promise<SibsCardForm | null> {
  const { account_id, spg_transaction_id, form_context, form_signature } = attempt
  if (!spg_transaction_id || !form_context || !form_signature) return null

  const { root_url } = await spg.account(account_id)
  const origin =
    valuesFor(await ledger.settings.current(), account_id).widget_url ?? widgetOriginOf(root_url)
  const script_url = `${origin}/assets/js/widget.js?id=${encodeURIComponent(spg_transaction_id)}`
  return { script_url, form_context, signature: form_signature }
}
